# SPDX-License-Identifier: GPL-2.0-only
"""A seeded random mix of all that can happen to six panels on one board."""

import random
import re
from dataclasses import dataclass
from pathlib import Path

from rig.board.dts import NO_TICK_IN_SUSPEND
from rig.board.machine import Machine, card
from rig.board.pipeline import Pipeline
from rig.build import kernel
from rig.host import CACHE, RigError, say
from scripts.lvds_tv.datasheets import find

BOARD = [
    Pipeline(find("LSC400HF03"), "a", extra_pins=("oe", "vcc"), fallible=True,
             expander_us=200, gate=""),
    # Not on spi-gpio, which keeps the one CPU for 12 ms a frame: no maximum holds then.
    Pipeline(find("LC320EUD"), "b", backlight="unit", local_dimming=True, spi="",
             fallible=True, gate="rig,delay-ms = <30>;"),
    Pipeline(find("LC420WU4"), "c", backlight="unit", fallible=True, gate=""),
    Pipeline(find("LTA230AN03"), "d", source="ldb", ramp_ms=15),
    Pipeline(find("LSC400HF03"), "e", source="ldb", switch="enable",
             supply="always-on", found_high=("supply",)),
    Pipeline(find("LC420WU4"), "f", backlight="unit", unit_switch="supply",
             dts=NO_TICK_IN_SUSPEND),
]
EACH = f"for name in {' '.join(p.name for p in BOARD)}; do"
# Counts the bytes of live objects, once KASAN has given up the freed ones.
MEASURE = EACH + """ kms off $name; done
pause 3000; echo 3 > /proc/sys/vm/drop_caches; pause 1000
for cache in /sys/kernel/slab/*; do echo 1 > $cache/shrink; done
section memory {step}; cat /proc/slabinfo
"""
# The RTC counts whole seconds, so the kernel may overrate a sleep. One that outlasts
# every off time keeps that error from being taken for a driver's.
SLEEP_S = 5
# The console's blank. The racing run has no console.
BLANK = """
blank() {
    for file in /sys/bus/platform/devices/*$1-lcdif/graphics/fb*/blank; do
        [ ! -e $file ] || echo $2 > $file
    done
}
"""
ENDING = f"""
{EACH} kms off $name; done
put 1 '/sys/class/backlight/*/brightness'
{EACH} kms on $name; done
pause 3500
{EACH} rig capture $name frame-$name; kms off $name; done
pause 200
section regulators; cat /sys/kernel/debug/regulator/regulator_summary
"""
# kmemleak reports an object at the second scan that finds it unchanged.
LEAKS = """
echo scan > /sys/kernel/debug/kmemleak; pause 6000
echo scan > /sys/kernel/debug/kmemleak
section leaks; cat /sys/kernel/debug/kmemleak
"""
# Keeps the second CPU in the drivers while the first takes its steps.
MEDDLE = """
meddle() {
    while [ ! -e /tmp/enough ]; do
        put $((RANDOM % 256)) '/sys/class/backlight/*/brightness' || true
        cat /sys/kernel/debug/panel-lvds-tv/* /sys/kernel/debug/lvds-spl*/* || true
        usleep 50000
    done > /dev/null 2>&1
}
meddle &
"""
# On a busy host the modules load so slowly that the driver core would give up on the
# suppliers, and drop the device links that unbinding them relies on. RCU would take
# a CPU that the host does not run for a stalled one.
RACING_OPTIONS = (" kmemleak=off driver_async_probe=* deferred_probe_timeout=600"
                  " rcupdate.rcu_cpu_stall_timeout=300")
# In the host's time no span can be judged, and nor can a pulse on the PWM.
ORDER = {"data without supply", "option pin high without supply",
         "option pin moves under data", "strap moves under data", "3D pin high",
         "backlight without data", "ON or dimming without 24 V"}
# What deferred frees leave between two samples. A leak of one small object
# in every fifth step would exceed it.
MEMORY_NOISE = 48 * 1024


def _pick(dice: random.Random, weights: dict[str, int]) -> str:
    return dice.choices(list(weights), list(weights.values()))[0]


def _light(dice: random.Random, p: Pipeline) -> str:
    mode = dice.choice(p.panel.modes)
    return (f"kms on {p.name} {mode.clock_hz // 1000} {mode.htotal} "
            f"{mode.vtotal}")


def _fault(dice: random.Random, p: Pipeline) -> str:
    lines = ["supply", "backlight", "enable", "powerdown", "mode"]
    lines += ["unit-supply"] if p.backlight == "unit" else ["oe", "vcc"]
    line = f"{p.name}.{dice.choice(lines)} {dice.randrange(2)}"
    # From a blank, or in a change of rate.
    before = dice.choice([f"kms off {p.name}", _light(dice, p)])
    return (f"{before}; rig fail {line} 1; {_light(dice, p)}; "
            f"pause {dice.choice([5, 1100])}; kms off {p.name}; "
            f"rig fail {line} 0")


def _change_rate(dice: random.Random, p: Pipeline) -> str:
    """The source may stall, where the board has a bridge of the rig's to do so."""
    stall = dice.choice([0, 0, 20, 45, 200])
    return (f"{_light(dice, p)}; pause {dice.choice([0, 250, 1100])}; "
            f"rig stall {stall}; {_light(dice, p)}; rig stall 0")


def _write(dice: random.Random, p: Pipeline) -> str:
    """What a script does to switch the screen on or off."""
    backlight = "/sys/class/backlight/" + (
        "spi*" if p.local_dimming else f"{p.name}-backlight")
    return dice.choice([
        f"put 0 '{backlight}/bl_power'",
        f"put 4 '{backlight}/bl_power'",
        f"put {dice.choice([0, 1, 1])} '{backlight}/brightness'",
        f"blank {p.name} 0; put 0 '{backlight}/bl_power'",
        f"blank {p.name} 4",
    ])


def _write_in_commit(dice: random.Random, p: Pipeline) -> str:
    commit = dice.choice([f"kms off {p.name}", _light(dice, p)])
    after_ms = dice.choice([1, 15, 90, 160, 990])
    return f"(usleep {1000 * after_ms}; {_write(dice, p)}) & {commit}; wait $!"


def _restart(dice: random.Random, p: Pipeline) -> str:
    """A client goes, and it, the next one or the console is there at once."""
    successors = {
        f"kms off {p.name}; pause {dice.choice([0, 10, 30, 45])}; {_light(dice, p)}": 6,
        f"kms next {p.name}": 1,
        f"kms close {p.name}": 1,
    }
    return f"{_light(dice, p)}; {_pick(dice, successors)}"


def _sleep(dice: random.Random) -> str:
    """The clock jumps as the RTC resumes, some time after the displays."""
    return f"rig late-rtc {dice.choice([0, 250, 800])}; suspend_for {SLEEP_S}"


def _rebind(dice: random.Random, p: Pipeline) -> str:
    """imx-lcdif cannot lose its device under an open card."""
    if dice.randrange(4):
        target = f"imx-lcdif '*{p.name}-lcdif'"
        return f"kms close {p.name}; unbind {target}; bind {target}; settle"
    return (f"{EACH} kms close $name; done; "
            "rmmod imx-lcdif fsl-ldb; unbind rig-source '*-gate'; "
            "rmmod lg-tv-backlight lvds-splitter panel-lvds-tv; "
            # The controllers come last, so that their first commits do not compete
            # for the one CPU. No maximum holds under load.
            "modprobe -a lg-tv-backlight lvds-splitter panel-lvds-tv fsl-ldb; "
            "settle; reprobe; coldplug")


def _unbind_supplier(dice: random.Random) -> str:
    """Behind fsl-ldb, which then has to go along with the panel."""
    name, target = dice.choice([("d", "gpio-backlight d-backlight"),
                                ("d", "reg-fixed-voltage d-supply"),
                                ("e", "gpio-backlight e-backlight")])
    return f"kms close {name}; unbind {target}; bind {target}; settle; reprobe"


def step(dice: random.Random) -> str:
    p = dice.choice(BOARD)
    unit = "/sys/class/backlight/" + dice.choice(["spi*", "c-backlight",
                                                  "f-backlight"])
    zones = " ".join(str(dice.randrange(256)) for _ in range(10))
    actions = {
        _light(dice, p): 20,
        _change_rate(dice, p): 5,
        f"kms off {p.name}": 30,
        f"pause {dice.choice([1, 20, 200, 510, 700, 990, 1010])}": 20,
        f"put {dice.choice([0, 1, 128, 254, 255])} '{unit}/brightness'": 12,
        _write(dice, p): 20,
        _write_in_commit(dice, p): 3,
        _restart(dice, p): 3,
        f"put '{zones}' '/sys/class/backlight/spi*/device/zone_levels'": 6,
        f"put pull-{dice.choice(['up', 'down'])} "
        f"'/sys/devices/platform/{dice.choice('bc')}-status/*/*/pull'": 4,
        _fault(dice, dice.choice(BOARD[:3])): 5,
        f"kms killed {p.name} {dice.choice([0, 10, 500])}": 1,
        _sleep(dice): 1,
        _rebind(dice, p): 1,
        _unbind_supplier(dice): 1,
        "hibernate": 1,
    }
    return _pick(dice, actions)


@dataclass
class Result:
    problems: list[str]
    power_ups: int
    seconds: float
    memory: dict[int, int]


def _script(steps: int, seed: int, samples: list[int]) -> list[str]:
    """What is rare also comes at fixed steps, so that a short run has it."""
    dice = random.Random(seed)
    lines = []
    for number in range(1, steps + 1):
        lines.append(step(dice))
        if number in (20, 40):
            lines += [_unbind_supplier(dice), "hibernate"]
        if number == 30:
            lines += [_light(dice, dice.choice(BOARD)), _sleep(dice)]
        if number in samples:
            lines.append(MEASURE.format(step=number))
    return lines


def soak(machine: Machine, folder: Path, steps: int, seed: int,
         racing: bool = False, sanitized: bool = True) -> Result:
    """`racing` runs on two CPUs in the host's time, and judges order alone.

    A kernel that is not `sanitized` cannot hibernate, count memory or find leaks.
    """
    samples = sorted({steps // 10, steps}) if sanitized and not racing else []
    lines = _script(steps, seed, samples)
    if racing:
        lines = [MEDDLE, *lines, "echo > /tmp/enough; wait $!", ENDING]
    elif sanitized:
        lines += [ENDING, LEAKS]
    else:
        lines = [f"hibernate() {{ suspend_for {SLEEP_S}; }}", *lines, ENDING]
    run = machine.boot(
        folder, BOARD, "\n".join([BLANK, "coldplug", *lines]), fbcon=not racing,
        cmdline="drm.vblankoffdelay=1" + racing * RACING_OPTIONS,
        timeout=900 + 2 * steps, racing=racing)

    problems = [f"{p.panel.name}:\n{run[p.name].verdict.table()}" for p in BOARD
                if any(name in ORDER or not racing
                       for name in run[p.name].verdict.broken)]
    problems += [f"{p.panel.name} ends with a wrong picture" for p in BOARD
                 if run[p.name].received(f"frame-{p.name}")
                 .differences(card(p.panel.size))]
    problems += [f"regulator {name} is still in use" for name in re.findall(
        r"^ (\w-\S+) +[1-9]", run.sections["regulators"], re.M)
        if name != "e-supply"]
    if run.sections.get("leaks"):
        problems.append(f"kmemleak:\n{run.sections['leaks']}")
    memory = {n: sum(int(count) * int(size) for count, size in re.findall(
        r"^\S+ +(\d+) +\d+ +(\d+)", run.sections[f"memory {n}"], re.M))
        for n in samples}
    return Result(problems, sum(len(run[p.name].times("data")) for p in BOARD),
                  run.log[-1].time / 1e9, memory)


def main(steps: str, seed: str) -> int:
    if not (steps.isdecimal() and seed.isdecimal() and int(steps) >= 10):
        raise RigError("STEPS (10 or more) and SEED must be whole numbers.")
    machine = Machine.of(kernel.build("KERNEL_LTS", "sanitize"))
    say(f"Running {steps} steps with seed {seed}; see {CACHE / 'soak'}")
    result = soak(machine, CACHE / "soak", int(steps), int(seed))
    first, last = result.memory.values()
    # Before step 1,000 the kernel's caches are still filling.
    if int(steps) >= 10_000 and last - first > MEMORY_NOISE:
        result.problems.append("memory grew")
    print(f"{steps} steps, {result.power_ups} power-ups, "
          f"{result.seconds:.0f} s of emulated time")
    for number, size in result.memory.items():
        print(f"Live slab memory at step {number}: {size // 1024} KiB")
    print("\n".join(result.problems) or "No broken rule, and no report from "
          "KASAN, UBSAN, lockdep or kmemleak")
    return 1 if result.problems else 0
