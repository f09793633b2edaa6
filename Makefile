# SPDX-License-Identifier: GPL-2.0-only
# The kernel's build system reads Kbuild, not this file.

KDIR ?= /lib/modules/$(shell uname -r)/build
PANEL ?=
SOURCE =
STEREO =
NODE =
STEPS ?= 10000
SEED ?= 1
# Debian's own, which sees Debian's Python packages.
PYTHON ?= /usr/bin/python3

include rig/kernels.mk
export PYTHONDONTWRITEBYTECODE := 1

ALL_KERNELS := KERNEL_OLDEST KERNEL_LTS KERNEL_MAINLINE
PYTEST := $(PYTHON) -m pytest -n 2 --dist loadfile $(if $(ONLY),-k '$(ONLY)')
TOOL_CC = $(if $(CROSS_COMPILE),$(CROSS_COMPILE)gcc,$(CC))

.PHONY: modules modules_install install clean check-kdir tools demo test \
	test-all bench soak coverage pictures docs deb series

modules modules_install: check-kdir
	$(MAKE) -C $(KDIR) M=$(CURDIR) $@

install: modules
	$(MAKE) modules_install

clean:
	if [ -f $(KDIR)/Makefile ]; then $(MAKE) -C $(KDIR) M=$(CURDIR) clean; fi
	rm -rf out

check-kdir:
	@test -f $(KDIR)/Makefile || { echo "There is no kernel build in" \
		"$(KDIR): install the kernel's headers, or set KDIR." >&2; exit 1; }

tools:
	mkdir -p out
	$(TOOL_CC) -O2 -static -o out/lvds-tv-card scripts/card/*.c
	$(TOOL_CC) -O2 -static -o out/zones-from-picture scripts/zones-from-picture.c

demo: packages-rig
	@$(PYTHON) -m rig demo '$(PANEL)' '$(SOURCE)' '$(STEREO)' "$$NODE"

test: packages-test
	@$(PYTHON) -m rig build KERNEL_LTS
	$(PYTEST) rig/tests

test-all: packages-release
	@$(PYTHON) -m rig build $(ALL_KERNELS)
	KERNELS='$(ALL_KERNELS)' $(PYTEST) rig/release rig/tests

bench pictures: packages-rig
	@$(PYTHON) -m rig $@

soak: packages-rig
	@$(PYTHON) -m rig soak '$(STEPS)' '$(SEED)'

coverage: export LVDS_TV_COVERAGE := $(CURDIR)/out/coverage
coverage: packages-test
	rm -rf $(LVDS_TV_COVERAGE)
	@$(PYTHON) -m rig build KERNEL_LTS
	$(PYTEST) rig/tests
	@$(PYTHON) -m rig coverage $(LVDS_TV_COVERAGE)

docs: packages-docs
	$(PYTHON) -m sphinx -q -W Documentation out/html

deb: packages-deb
	scripts/packaging/build-deb out

series:
	$(PYTHON) scripts/make-series '$(KERNEL_SRC)' out/series

packages-%:
	@scripts/install-packages $*
