SUMMARY = "Test card and hardware report for LVDS TV panels"

require lvds-tv.inc

# The Makefile's "clean" is for the modules.
CLEANBROKEN = "1"

do_compile() {
    oe_runmake board-tools
}

do_install() {
    install -D -m 0755 -t ${D}${bindir} out/bin/lvds-tv-card out/bin/lvds-tv-report
}
