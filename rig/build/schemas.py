# SPDX-License-Identifier: GPL-2.0-only
"""Check device trees against the bindings.

Debian 12's dt-schema is too old for "make dt_binding_check", so its tools are
called directly. They exit with 0 after a complaint: the output is the verdict.
"""

import shutil
import sys
from pathlib import Path

from rig.build.archive import host_architecture, offering
from rig.host import CACHE, ROOT, cached, run

BINDINGS = ROOT / "dt-bindings"
OURS = sorted(BINDINGS.rglob("*.yaml"))
# The kernel's schemas that ours refer to.
REFERRED = ["display/panel/panel-common.yaml", "display/panel/panel-timing.yaml",
            "display/panel/display-timings.yaml", "media/video-interfaces.yaml",
            "spi/spi-peripheral-props.yaml"]

# Debian 13 has no dt-schema, and a jsonschema that is too new for this one.
PACKAGES = ["dt-schema", "python3-attr", "python3-jsonschema", "python3-pyrsistent",
            "python3-rfc3987", "python3-ruamel.yaml", "python3-ruamel.yaml.clib",
            "python3-six"]


def fetch_tools() -> Path:
    folder = CACHE / "tools" / "dt-schema"
    with cached(folder) as stale:
        if stale:
            offering(PACKAGES, host_architecture()).unpack(PACKAGES, folder)
            run([sys.executable, "-m", "compileall", "-q", folder])
    return folder


def dt_tool(name: str, *words: str | Path) -> str:
    """Runs one of the downloaded tools, on any host."""
    folder = fetch_tools()
    # A newer Python warns of its escapes, which would pass for output.
    return run(["env", f"PYTHONPATH={folder}/usr/lib/python3/dist-packages",
                sys.executable, "-Wignore::SyntaxWarning", folder / "usr/bin" / name,
                *words])


def compile_tree(kernel: Path, source: Path, folder: Path, *includes: Path) -> Path:
    """With the kernel's includes, and with symbols so that overlays apply."""
    blob, text = folder / f"{source.stem}.dtb", folder / f"{source.stem}.pre"
    run(["cpp", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp",
         "-o", text, source, *(f"-I{path}" for path in (
             kernel / "scripts/dtc/include-prefixes", *includes))])
    run(["dtc", "-q", "-@", "-I", "dts", "-i", source.parent, "-o", blob, text])
    return blob


class Schemas:
    def __init__(self, kernel: Path, folder: Path,
                 others: tuple[str, ...] = ()) -> None:
        self.kernel, self.folder = kernel, folder
        self.tree = folder / "bindings"
        theirs = kernel / "Documentation/devicetree/bindings"
        # The SPI schema pulls in each controller's own properties.
        names = [*REFERRED, *others, *(
            str(path.relative_to(theirs))
            for path in theirs.rglob("*-peripheral-props.yaml"))]
        for source, name in [(theirs, Path(name)) for name in names] + [
                (BINDINGS, path.relative_to(BINDINGS)) for path in OURS]:
            (self.tree / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(source / name, self.tree / name)
        self.processed = folder / "schemas.json"
        dt_tool("dt-mk-schema", "-j", "-o", self.processed, self.tree)

    def compile(self, source: Path, *includes: Path) -> Path:
        return compile_tree(self.kernel, source, self.folder, *includes)

    def complaints(self, *blobs: Path) -> str:
        return dt_tool("dt-validate", "-s", self.processed, *blobs)
