# SPDX-License-Identifier: GPL-2.0-only
from rig.commands import soak


def test_two_hundred_random_steps(sanitized, tmp_path):
    result = soak.soak(sanitized, tmp_path, steps=200, seed=1)
    assert not result.problems, "\n".join(result.problems)
    assert result.power_ups > 30
