# SPDX-License-Identifier: GPL-2.0-only
"""The examples in the README and the manual, taken from there and run as printed."""

import re
import shlex
import textwrap

import pytest

from rig.build import kernel
from rig.host import ROOT, run

HOLDS = "Verdict: every rule holds, and the picture is right"
README = (ROOT / "README.md").read_text()
README_NODES = re.findall("```dts\n(.*?)```", README, re.S)
MANUAL = ROOT / "Documentation/gpu/lvds-tv"
PAGES = {
    "trying": (MANUAL / "trying.rst").read_text(),
    # The later steps need a board.
    "walkthrough": (MANUAL / "walkthrough.rst").read_text().split("\n6. ")[0],
}


def commands_in(page):
    """Each command in the literal blocks, with the lines that it is shown to print."""
    commands = []
    for block in re.findall(r"::\n\n((?: +.*\n|\n(?= ))+)", page):
        lines = textwrap.dedent(block).replace("\\\n", "").splitlines()
        has_output = lines[0].startswith("$ ")
        for line in filter(None, lines):
            if has_output and not line.startswith("$ "):
                commands[-1][1].append(line)
            else:
                commands.append((line.removeprefix("$ "), []))
    return commands


def one_line(text):
    return " ".join(text.split())


@pytest.mark.parametrize("node", README_NODES, ids=range(len(README_NODES)))
def test_a_node_in_the_readme(node, shown, tmp_path):
    (tmp_path / "panel.dtsi").write_text(node)
    status, out = shown(node=tmp_path / "panel.dtsi")
    assert status == 0 and out.endswith(HOLDS), out


@pytest.mark.parametrize("page", PAGES)
def test_the_commands_of_a_page(page, shown, tmp_path, monkeypatch):
    """In their order and in one folder, since one's file is the next one's input."""
    for folder in ("scripts", "dt-bindings"):
        (tmp_path / folder).symlink_to(ROOT / folder)
    (tmp_path / "linux").symlink_to(kernel.source("KERNEL_MAINLINE"))
    monkeypatch.chdir(tmp_path)
    commands = commands_in(PAGES[page])
    assert README_NODES and any("make demo" in command for command, _ in commands)

    for command, printed in commands:
        if command.startswith("make demo"):
            settings = [word.split("=") for word in shlex.split(command)[2:]]
            status, out = shown(**{name.lower(): value for name, value in settings})
            assert status == 0 and out.endswith(HOLDS), out
        else:
            out = one_line(run(["env", f"HOME={tmp_path}", "sh", "-ec", command]))
        for line in printed:
            assert line.strip() == "..." or one_line(line) in out, command


def test_the_readme_compiles_an_overlay_as_the_walkthrough_does():
    [block] = re.findall("```sh\n( +cpp .*?)```", README, re.S)
    tested = [one_line(command) for command, _ in commands_in(PAGES["walkthrough"])]
    for command in block.replace("\\\n", "").strip().splitlines():
        assert one_line(command) in tested
