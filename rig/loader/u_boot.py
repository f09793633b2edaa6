# SPDX-License-Identifier: GPL-2.0-only
"""Starts a machine in U-Boot, which runs a script and then boots Linux."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from PIL import ImageOps

from rig import host
from rig.board import pipeline
from rig.board.machine import Run, Start, card, read_wires
from rig.board.pipeline import Pipeline
from rig.loader import build, wires
from rig.model import picture
from rig.model.signals import Record

# QEMU adds this node only to the tree that it loads, which is U-Boot's own.
PSCI = '/ { psci { compatible = "arm,psci-1.0"; method = "hvc"; }; };\n'
VARIABLES = {
    "devtype": "hostfs", "devnum": "-", "fdt_addr_r": "0x48000000",
    "fdtoverlay_addr_r": "0x48100000", "logo_addr_r": "0x48200000",
    "kernel_addr_r": "0x40400000", "ramdisk_addr_r": "0x49000000",
    # Linux's tree goes just below the logo's file, so board/command.c can grow it.
    "fdt_high": "0x48200000",
}
# Linux's tree is loaded before the script, so that the script can change it.
BEFORE = """rig mark script
load hostfs - ${fdt_addr_r} board.dtb
"""
AFTER = """
load hostfs - ${kernel_addr_r} Image
load hostfs - ${ramdisk_addr_r} initrd
booti ${kernel_addr_r} ${ramdisk_addr_r}:${filesize} ${fdt_addr_r}"""
# For a script, with @ for a pipeline's name.
SHOW_LOGO = """load hostfs - ${logo_addr_r} @-logo.bmp
rig logo @-logo ${logo_addr_r}
"""


def show_logos(pipelines: Sequence[Pipeline]) -> str:
    """A script that shows each logo for long enough to be lit, and captures it."""
    return "".join(
        f"{SHOW_LOGO}rig pause {p.panel.sequence.data_to_light.low + 150:g}\n"
        "rig capture @-logo @-logo\n".replace("@", p.name) for p in pipelines)


def version(run: Run) -> str:
    """As U-Boot itself said on the console."""
    return str(re.findall(r"^U-Boot \S+", run.console, re.M)[0])


def logo(size: tuple[int, int]) -> picture.Picture:
    """The test card upside down, so that Linux's picture cannot pass for it."""
    return picture.from_image(ImageOps.flip(card(size).image()))


def wrong_logo_pixels(run: Run, p: Pipeline) -> int:
    """How many pixels the panel showed wrongly, when the script captured its logo."""
    return run[p.name].received(f"{p.name}-logo").differences(logo(p.panel.size))


def _display(p: Pipeline) -> str:
    """The node for board/display.c, which drives the pipeline's transmitter."""
    chip = p.transmitter
    mode = chip.single if p.panel.links == 1 else chip.split
    levels = dict(zip(chip.pins.get("mode", []), mode))
    levels["map"] = p.data_mapping.startswith("jeida")
    levels["b6b8"] = p.data_mapping.endswith("18")
    straps = ", ".join(f"<&@_pins {p.pin_lines.index(line)} 0>"
                       for line in p.pin_lines if levels.get(line))
    return f"""/ {{ @_logo: @-logo {{
        compatible = "rig,logo"; label = "@"; panel = <&@_panel>; bootph-all;
        {f"strap-gpios = {straps};" if straps else ""}
        powerdown-gpios = <&@_pins {p.pin_lines.index("powerdown")} 1>;
        rig,lock-ms = <{chip.lock_ms}>;
    }}; }};\n""".replace("@", p.name)


@dataclass(frozen=True)
class UBoot(Start):
    """The pipelines need a transmitter with a power-down pin as their source."""

    # Commands for U-Boot's shell. board/command.c has the rig's own.
    script: str
    # Added to U-Boot's tree, and not to Linux's.
    dts: str = ""
    # A reset starts the machine again. Otherwise it ends the run, as after a panic.
    restarts: bool = False

    def _write_trees(self, folder: Path, pipelines: Sequence[Pipeline],
                     cpus: int) -> None:
        plain = pipeline.compile_tree(list(pipelines), folder, cpus)
        common = plain.with_suffix(".dts").read_text()
        after_loader = f"&{pipelines[0].name}_power {{ rig,after-loader; }};\n"
        trees = {"board": common + PSCI + after_loader,
                 "u-boot": common + "".join(map(_display, pipelines)) + self.dts}
        for name, text in trees.items():
            (folder / f"{name}.dts").write_text(text)
            host.run(["dtc", "-q", "-@", "-o", f"{name}.dtb", f"{name}.dts"], folder)

    def prepare(self, folder: Path, pipelines: Sequence[Pipeline], kernel: Path,
                cmdline: str, cpus: int) -> list[str]:
        self._write_trees(folder, pipelines, cpus)
        for p in pipelines:
            logo(p.panel.size).image().save(folder / f"{p.name}-logo.bmp")
        (folder / "Image").unlink(missing_ok=True)
        (folder / "Image").symlink_to(kernel)
        (folder / "loader-wires").write_text("")

        variables = VARIABLES | {"bootargs": cmdline,
                                 "script": BEFORE + self.script.strip() + AFTER}
        (folder / "u-boot.env").write_text("".join(
            name + "=" + value.replace("\n", "\\\n") + "\n"
            for name, value in variables.items()))
        options = ["-M", "acpi=off", "-bios", str(build.image()), "-dtb", "u-boot.dtb"]
        return options if self.restarts else [*options, "-no-reboot"]

    def wires(self, folder: Path) -> list[Record]:
        return wires.join(read_wires(folder / "loader-wires"), super().wires(folder))
