# SPDX-License-Identifier: GPL-2.0-only
"""A touch controller that follows the panel has power whenever it is told so."""

import pytest

from rig.board.pipeline import Pipeline
from scripts.lvds_tv.verdict import MS

from .common import SINGLE, assert_shows_card, each, named, sequence

pytestmark = pytest.mark.every_kernel

FOLLOWER = """/ { @-touch {
    compatible = "rig,follower"; label = "@"; panel = <&@_panel>; }; };"""


def slow_source(ms, **wiring):
    return Pipeline(SINGLE, source="ldb", gate=f"rig,delay-ms = <{ms}>;", **wiring,
                    dts=FOLLOWER + sequence(f"source-delay-ms = <{ms}>;"))


BOARDS = named({
    "no delay": Pipeline(SINGLE, dts=FOLLOWER),
    "a delay that reaches into the rise": slow_source(18),
    "a delay that begins before the switch": slow_source(64),
    "the same, with the enable pin as the switch": slow_source(
        64, switch="enable", supply="always-on", found_high=("supply",)),
})


@pytest.fixture(scope="module")
def run(boot, kernel):
    if kernel.version.startswith("6.1."):
        pytest.skip("panels have followers from Linux 6.6")
    return boot(list(BOARDS.values()), each(BOARDS.values(), """
        kms on @; kms off @; pause 100; kms on @; pause 1100; rig capture @ @
        kms close @; pause 100"""))


@pytest.mark.parametrize("case", BOARDS)
def test_the_supply_is_up_from_prepared_until_unpreparing(run, case):
    model = run[BOARDS[case].name]
    told = [time for time, _ in model.changes("follower")]
    assert len(told) == 4
    for on, prepared, unpreparing, off in zip(
            model.times("supply"), told[::2], told[1::2], model.times("supply", 0),
            strict=True):
        assert on + SINGLE.sequence.rise.top * MS <= prepared < unpreparing < off
    # A source this slow may miss the maxima, but no minimum.
    assert set(model.verdict.broken) <= {"supply up to valid data, ms",
                                         "valid data to supply off, ms"}
    assert_shows_card(model)
