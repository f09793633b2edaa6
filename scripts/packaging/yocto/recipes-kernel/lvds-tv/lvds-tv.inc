LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://COPYING;md5=b234ee4d69f5fce4486a80fdaf4a4263"

# Yocto 5.0 and 6.0 accept no common value of S, but the default of each is a
# folder named ${BP}. So the source is unpacked there, which 5.0 must be told.
SRC_URI = "git://${LVDS_TV_CHECKOUT};protocol=file;branch=main;destsuffix=${BP}"
SRCREV = "${AUTOREV}"
PV = "1.0+git"
