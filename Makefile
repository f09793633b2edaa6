# SPDX-License-Identifier: GPL-2.0-only
# The kernel's build system reads Kbuild, not this file.

KDIR ?= /lib/modules/$(shell uname -r)/build
PANEL ?=
SOURCE =
STEREO =
NODE =
LOADER =
STEPS ?= 10000
SEED ?= 1
# Debian's own, which sees Debian's Python packages.
PYTHON ?= /usr/bin/python3

include rig/kernels.mk
export PYTHONDONTWRITEBYTECODE := 1

ALL_KERNELS := KERNEL_OLDEST KERNEL_LTS KERNEL_MAINLINE
PYTEST := $(PYTHON) -m pytest -n 2 --dist loadfile
SELECT := $(if $(ONLY),-k '$(ONLY)')
# The checkout or the kernel's folder, if its path has a space.
SPACED_PATH := $(if $(word 2,$(CURDIR)),$(CURDIR),$(if $(word 2,$(KDIR)),$(KDIR)))
TOOL_CC = $(if $(CROSS_COMPILE),$(CROSS_COMPILE)gcc,$(CC))

CARD := scripts/card/kms.c scripts/card/pattern.c
BOARD_TOOLS := lvds-tv-card lvds-tv-report
PYTHON_TOOLS := lvds-tv-check lvds-tv-timing
# What users read, and start their own nodes from. By name, so that nothing which a
# build left behind is installed.
MANUAL_NAMES := *.rst *.png *.svg conf.py sysfs-* *.yaml *.dts *.dtsi *.dtso *.patch
MANUAL = README.md $(foreach name,$(MANUAL_NAMES), \
	$(shell find Documentation dt-bindings patches -type f -name '$(name)'))

DESTDIR ?= $(INSTALL_MOD_PATH)
PREFIX ?= /usr/local
prefix ?= $(PREFIX)
bindir ?= $(prefix)/bin
datadir ?= $(prefix)/share
mandir ?= $(datadir)/man
CFLAGS ?= -O2
# As in the kernel, only a CC on the command line comes before CROSS_COMPILE.
BOARD_CC = $(if $(filter command line,$(origin CC)),$(CC),$(TOOL_CC))
BOARD_BUILD = $(BOARD_CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS)

.PHONY: modules modules_install install clean check-kdir tools demo test \
	test-ci test-all bench soak coverage pictures docs deb series board-tools \
	check-root install-board-tools install-tools uninstall-tools u-boot-patch help

modules modules_install: check-kdir
	$(MAKE) -C $(KDIR) M=$(CURDIR) $@

install: modules
	$(MAKE) modules_install

clean:
ifeq ($(SPACED_PATH),)
	if [ -f $(KDIR)/Makefile ]; then $(MAKE) -C $(KDIR) M=$(CURDIR) clean; fi
endif
	rm -rf out

check-kdir:
	$(if $(SPACED_PATH),$(error The kernel's build system cannot use $(SPACED_PATH), \
		because that path has a space in it. Move that folder))
	@test -f $(KDIR)/Makefile || { echo "There is no kernel build in" \
		"$(KDIR): install the kernel's headers, or set KDIR." >&2; exit 1; }

tools:
	mkdir -p out
	$(TOOL_CC) -O2 -static -o out/lvds-tv-card scripts/card/*.c
	$(TOOL_CC) -O2 -static -o out/lvds-tv-report scripts/report/*.c $(CARD)
	$(TOOL_CC) -O2 -static -o out/zones-from-picture scripts/zones-from-picture.c

# Always built anew, as the last build may have been for another machine.
board-tools:
	mkdir -p out/bin
	$(BOARD_BUILD) -o out/bin/lvds-tv-card scripts/card/*.c $(LDLIBS)
	$(BOARD_BUILD) -o out/bin/lvds-tv-report scripts/report/*.c $(CARD) $(LDLIBS)

check-root:
	@test -z '$(CROSS_COMPILE)' || test '$(DESTDIR)$(bindir)' != /usr/local/bin || { \
		echo "This is a cross build: set DESTDIR or INSTALL_MOD_PATH to" \
		"the board's root." >&2; exit 1; }

# The shell leaves a ~ in quotes alone, and "make DESTDIR=~/rootfs" may pass one.
staged = '$(patsubst ~/%,$(HOME)/%,$(DESTDIR)$(1))'

install-board-tools: check-root board-tools
	install -D -m 755 -t $(call staged,$(bindir)) $(BOARD_TOOLS:%=out/bin/%)

# Python follows the link to the launcher, and finds the modules beside it.
install-tools: install-board-tools
	install -D -m 755 -t $(call staged,$(datadir)/lvds-tv) $(PYTHON_TOOLS:%=scripts/%)
	install -D -m 644 -t $(call staged,$(datadir)/lvds-tv/lvds_tv) scripts/lvds_tv/*.py
	install -D -m 644 -t $(call staged,$(datadir)/lvds-tv/lvds_tv/forms) \
		scripts/lvds_tv/forms/*.py
	install -D -m 644 -t $(call staged,$(mandir)/man1) scripts/man/*.1
	ln -sfr $(foreach tool,$(PYTHON_TOOLS),$(call staged,$(datadir)/lvds-tv/$(tool))) \
		$(call staged,$(bindir))
	@echo "Installing the manual in" $(call staged,$(datadir)/doc/lvds-tv)
	@for file in $(MANUAL); do \
		install -D -m 644 $$file $(call staged,$(datadir)/doc/lvds-tv)/$$file || exit; \
	done

uninstall-tools: check-root
	rm -f $(foreach tool,$(BOARD_TOOLS) $(PYTHON_TOOLS), \
		$(call staged,$(bindir)/$(tool)) $(call staged,$(mandir)/man1/$(tool).1))
	rm -rf $(call staged,$(datadir)/lvds-tv) $(call staged,$(datadir)/doc/lvds-tv)

demo: packages-rig
	@$(PYTHON) -m rig demo '$(PANEL)' '$(SOURCE)' '$(STEREO)' "$$NODE" '$(LOADER)'

test: TESTS = $(or $(SELECT),-m 'not thorough') rig/tests
test: packages-test
	@$(PYTHON) -m rig build $(TESTS)
	$(PYTEST) $(TESTS)

test-ci: export KERNELS := KERNEL_LTS KERNEL_MAINLINE
test-ci: TESTS = $(SELECT) -m 'not exhaustive' rig/release rig/tests
test-all: export KERNELS := $(ALL_KERNELS)
test-all: TESTS = $(SELECT) rig/release rig/tests
test-ci test-all: packages-release
	@$(PYTHON) -m rig build $(TESTS)
	$(PYTEST) $(TESTS)

bench pictures: packages-rig
	@$(PYTHON) -m rig $@

soak: packages-rig
	@$(PYTHON) -m rig soak '$(STEPS)' '$(SEED)'

coverage: export LVDS_TV_COVERAGE := $(CURDIR)/out/coverage
coverage: packages-test
	rm -rf out/coverage
	@$(PYTHON) -m rig build $(SELECT) rig/tests
	$(PYTEST) $(SELECT) rig/tests
	@$(PYTHON) -m rig coverage "$$LVDS_TV_COVERAGE"

docs: packages-docs
	$(PYTHON) -m sphinx -q -W Documentation out/html

deb: packages-deb
	scripts/packaging/build-deb out $(DEB_ARCH)

series:
	$(PYTHON) scripts/make-series '$(KERNEL_SRC)' out/series

u-boot-patch:
	@$(PYTHON) scripts/make-u-boot-patch '$(U_BOOT_SRC)' out/u-boot-lvds-tv.patch

packages-%:
	@scripts/install-packages $*

define HELP
The drivers, for the kernel in KDIR (the running one's). To cross-build, also set
ARCH and CROSS_COMPILE.
  modules              Build the three modules. This is what plain "make" does.
  install              Build the modules, and install them below INSTALL_MOD_PATH.
  modules_install      Install the modules that were built.
  clean                Remove what was built, and out/.

The tools. They are installed in PREFIX (/usr/local) below DESTDIR.
  tools                Build static programs in out/, to copy to a board.
  board-tools          Build lvds-tv-card and lvds-tv-report in out/bin/.
  install-board-tools  Install those two.
  install-tools        Install all four, the manual, the bindings and the overlays.
  uninstall-tools      Remove what either of those installed.

Without hardware, in QEMU. These install the Debian packages that they need.
  demo                 Light a panel. Takes PANEL=, SOURCE=, STEREO= or NODE=FILE.
                       LOADER=u-boot boots from reset, through U-Boot's logo.
  test                 Run KUnit and the tests of the bindings and of the system.
                       ONLY=NAME runs the tests that have NAME in their name.
  test-ci              Run the part of test-all that fits into an hour.
  test-all             Run all tests on three kernels, the linters and the packages.
  coverage             Measure how much of the drivers the tests run.
  soak                 Run a long random test. Takes STEPS= and SEED=.
  bench                Measure the figures that the manual gives.
  pictures             Draw the manual's pictures anew.

For a release. The first two also install the Debian packages that they need.
  docs                 Build the manual as HTML in out/html/.
  deb                  Build the Debian packages in out/. Takes DEB_ARCH=.
  series               Write the patches for the kernel in KERNEL_SRC to out/series/.
  u-boot-patch         Write the patch for the U-Boot tree in U_BOOT_SRC to out/.

  help                 Show this list.
endef

help: export HELP_TEXT = $(HELP)
help:
	@echo "$$HELP_TEXT"
