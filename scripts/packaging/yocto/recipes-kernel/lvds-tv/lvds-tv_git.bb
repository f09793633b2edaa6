SUMMARY = "Kernel modules for LVDS TV panels"

inherit module

require lvds-tv.inc

EXTRA_OEMAKE += "KDIR=${STAGING_KERNEL_DIR}"

RRECOMMENDS:${PN} += "lvds-tv-tools"
