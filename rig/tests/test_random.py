# SPDX-License-Identifier: GPL-2.0-only
import pytest

from rig.board.machine import Machine
from rig.build import kernel
from rig.commands import soak
from rig.conftest import PINS

# make test builds one kernel. make test-all also has the one with KASAN.
FLAVOUR = "sanitize" if "KERNEL_MAINLINE" in PINS else "rig"


@pytest.mark.needs(kernel="KERNEL_LTS", flavour=FLAVOUR)
def test_two_hundred_random_steps(tmp_path):
    machine = Machine.of(kernel.build("KERNEL_LTS", FLAVOUR))
    result = soak.soak(machine, tmp_path, steps=200, seed=1,
                       sanitized=FLAVOUR == "sanitize")
    assert not result.problems, "\n".join(result.problems)
    assert result.power_ups > 30
