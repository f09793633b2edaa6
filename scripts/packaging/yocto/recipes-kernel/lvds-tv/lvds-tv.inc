LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://COPYING;md5=b234ee4d69f5fce4486a80fdaf4a4263"

SRC_URI = "git://${LVDS_TV_CHECKOUT};protocol=file;branch=main"
SRCREV = "${AUTOREV}"
PV = "1.0+git"
S = "${WORKDIR}/git"
