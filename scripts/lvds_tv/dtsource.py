# SPDX-License-Identifier: GPL-2.0-only
"""Compile device-tree source as people have it: a board, an overlay or a few nodes."""

import re
import subprocess
import sys
import tempfile
import unicodedata
from collections.abc import Sequence
from pathlib import Path

from . import InputError
from .marks import TERMINAL_CODE, wide_encoding

SECONDS, MEMORY = 20, 1 << 30
TOOLS = {"cpp": "cpp", "dtc": "device-tree-compiler"}
# What a node that was cut out of its file still uses, with the kernel's values.
MACROS = {
    "GPIO_ACTIVE_HIGH": 0, "GPIO_ACTIVE_LOW": 1, "GPIO_OPEN_DRAIN": 6,
    "GPIO_OPEN_SOURCE": 2, "GPIO_PULL_UP": 16, "GPIO_PULL_DOWN": 32,
    "PWM_POLARITY_INVERTED": 1, "MEDIA_BUS_FMT_RGB666_1X7X3_SPWG": 0x1010,
    "MEDIA_BUS_FMT_RGB888_1X7X4_SPWG": 0x1011,
    "MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA": 0x1012,
    **{f"RK_P{'ABCD'[pin // 8]}{pin % 8}": pin for pin in range(32)},
}
# Where no kernel tree is at hand, MACROS stand in for these.
HEADERS = ("dt-bindings/gpio/gpio.h", "dt-bindings/pwm/pwm.h")
INCLUDE = re.compile(r'^\s*#\s*include\b|/include/', re.M)
TOKEN = re.compile(r"""^# \d.*|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'|&\{[^}]*\}|\S""",
                   re.M)
# Lines with none of the signs of source, unless they name a node that opens below.
TITLE = re.compile(r"(?:(?![ \t]*/)[^{};=<&#*\n]*\n(?!\s*[{=;])){1,20}")
# Linux's own dtc reads a path that starts at a label, but Debian 12's does not.
DELETE_BELOW_LABEL = re.compile(r"/delete-node/[ \t]*&\{(\w+)/([^/{}\s]+)\}[ \t]*;")
PATH_IN_CELLS = re.compile(r"(?<=<)&\{(/[^}]+)\}")
CHATTER = re.compile(r"FATAL ERROR: (Unable|Syntax)|ERROR: Input tree|compilation term"
                     r"|\s+[\d|]|(In file included)?\s+from ")


def decode(data: bytes) -> str:
    """Also undoes what a word processor, a web page or a terminal adds."""
    if marked := wide_encoding(data):
        encoding = marked
    elif data[:200].count(0) > len(data[:200]) // 3:
        encoding = "utf-16-le" if data[0] else "utf-16-be"
    else:
        encoding = "utf-8"
    # Only comments and labels can have other characters than ASCII.
    text = re.sub(r"\r*\n|\r", "\n", data.decode(encoding, errors="replace"))
    text = re.sub(r"[^\0-\x7f]", lambda found: {"Zs": " ", "Cf": ""}.get(
        unicodedata.category(found[0]), found[0]), text).rstrip("\0\x1a")
    text = TERMINAL_CODE.sub("", text)
    if re.search(r"[\0-\x08\x0e-\x1a]", text):
        raise InputError("this is neither device-tree source nor a compiled tree; "
                         "unpack it, or give the .dtb or .dts itself")
    return text


def kernel_tree_of(path: Path) -> Path | None:
    """The kernel tree that a file or folder is in."""
    path = path.resolve()
    return next((folder for folder in [path, *path.parents]
                 if (folder / "include/dt-bindings").is_dir()), None)


def _search_path(folders: Sequence[Path]) -> list[Path]:
    """A kernel tree stands for its headers, and for its SoCs' own .dtsi files."""
    found = []
    for folder in (folder.resolve() for folder in folders):
        found.append(folder)
        if (folder / "include/dt-bindings").is_dir():
            found += [folder / "scripts/dtc/include-prefixes", folder / "include"]
            for arch in ("arm64", "arm"):
                found += sorted(folder.glob(f"arch/{arch}/boot/dts/**/"))
    return found


def _limit_memory() -> None:
    # Imported here, as Windows has no such module.
    import resource
    resource.setrlimit(resource.RLIMIT_DATA, (MEMORY, MEMORY))


def _run(command: list[str], text: str, folder: Path) -> tuple[bytes, str]:
    """Returns the output, and the complaint if it failed."""
    limit_memory = None if sys.platform == "win32" else _limit_memory
    try:
        # Not a pipe: dtc stops reading at a mistake, and SIGPIPE would end us.
        with tempfile.TemporaryFile() as source:
            source.write(text.encode())
            source.seek(0)
            done = subprocess.run(command, stdin=source, cwd=folder, timeout=SECONDS,
                                  capture_output=True, preexec_fn=limit_memory)
    except FileNotFoundError:
        raise InputError(f"{command[0]} is missing: install the package "
                         f"{TOOLS[command[0]]}") from None
    except subprocess.TimeoutExpired:
        raise InputError(f"{command[0]} took more than {SECONDS} s: look at what "
                         "the file includes") from None
    complaint = done.stderr.decode(errors="replace").strip() or f"{command[0]} failed"
    return done.stdout, complaint if done.returncode else ""


def _label_if_outside(reference: re.Match[str], text: str) -> str:
    """In an overlay, only a label can name a node that the file does not have."""
    names = reference[1].strip("/").split("/")
    if all(re.search(rf"(?<![\w-]){re.escape(name)}\s*\{{", text) for name in names):
        return reference[0]
    return "&" + re.sub(r"\W", "_", reference[1])


def _as_overlay(text: str) -> str:
    """Puts loose nodes under a root. In an overlay, labels need not be defined."""
    text = PATH_IN_CELLS.sub(lambda found: _label_if_outside(found, text), text)
    parts, depth, start, copied = ["/dts-v1/; /plugin/;\n"], 0, None, 0
    for token in TOKEN.finditer(text):
        if token[0].startswith("# "):
            continue
        start = token.start() if start is None else start
        depth += {"{": 1, "}": -1}.get(token[0], 0)
        if token[0] == ";" and not depth:
            statement = text[start:token.end()]
            if not re.match(r"(\w+:\s*)*[/&]", statement):
                parts += [text[copied:start], f"/ {{ {statement} }};"]
                copied = token.end()
            start = None
    if start is not None and not re.match(r"(\w+:\s*)*[/&]", text[start:]):
        parts += [text[copied:start], "/ { "]
        copied = start
    return "".join([*parts, text[copied:]])


def _without_title(text: str) -> str:
    """Blanks the lines of plain words that a note or a mail has above the source."""
    title = TITLE.match(text)
    if not title or not text[title.end():].strip():
        return text
    return "\n" * title[0].count("\n") + text[title.end():]


def _explain(complaint: str, path: Path, text: str) -> str:
    lines = [line.strip() for line in complaint.splitlines() if not CHATTER.match(line)]
    told = "it does not compile:\n  " + "\n  ".join(lines[:8])
    place = re.search(rf"{re.escape(path.name)}:(\d+)\.", complaint)
    if "No such file" in complaint:
        return (f"{told}\nKeep the file in the kernel tree that it was written for, "
                "or give the .dtb that is built from it.")
    if "non-existent node" in complaint or "Label or path" in complaint:
        return (f"{told}\nIf that label is the board's, put /plugin/; after /dts-v1/;"
                " to make this an overlay.")
    if "syntax error" in complaint and place:
        shown = text.split("\n")[max(int(place[1]) - 2, 0):int(place[1])]
        return "\n".join([told, *(f"  | {line.strip()[:100]}" for line in shown),
                          "Look there for a missing ; or }, a macro that is not "
                          "included, or curly quotes."])
    return told


def compile_text(path: Path, text: str, folders: Sequence[Path]) -> bytes:
    """`path` names the text in messages, and its folder is searched first."""
    search, text = _search_path(folders), _without_title(text)
    name = re.sub(r'["\\\n]', "_", path.name)
    with tempfile.TemporaryDirectory() as scratch:
        macros = "".join(f"#define {key} {value}\n" for key, value in MACROS.items())
        for header in HEADERS:
            Path(scratch, header).parent.mkdir(parents=True)
            Path(scratch, header).write_text(macros)
        output, complaint = _run(
            ["cpp", "-w", "-nostdinc", "-undef", "-D__DTS__", "-x",
             "assembler-with-cpp", *(f"-I{folder}" for folder in search),
             f"-I{scratch}", "-"],
            f'{"" if "/dts-v1/" in text else macros}#line 1 "{name}"\n{text}\n',
            path.parent)
    if not complaint:
        source = DELETE_BELOW_LABEL.sub(r"&\1 { /delete-node/ \2; };",
                                        output.decode(errors="replace"))
        if not re.search(r"^[^#\s]|^\s+\S", source, re.M):
            raise InputError("it has no nodes")
        output, complaint = _run(
            ["dtc", "-q", "-@", "-I", "dts", "-O", "dtb",
             *(f"-i{folder}" for folder in search), "-"],
            source if "/dts-v1/" in source else _as_overlay(source), path.parent)
    if complaint:
        raise InputError(_explain(complaint, path, text))
    return output
