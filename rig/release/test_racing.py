# SPDX-License-Identifier: GPL-2.0-only
from rig.commands import soak


def test_random_steps_on_two_racing_cpus(sanitized, tmp_path):
    result = soak.soak(sanitized, tmp_path, steps=60, seed=2, racing=True)
    assert not result.problems, "\n".join(result.problems)
    assert result.power_ups > 15
    assert "SMP: Total of 2 processors" in (tmp_path / "console").read_text()
