# SPDX-License-Identifier: GPL-2.0-only
"""The panel in a user's file, in whichever form. The tools begin here.

    found = panelfile.read(path)
    if not found.is_usable:
        print(found.convert().text)
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from . import InputError, conversion, devicetree, dtsource, finder
from .conversion import Conversion, Options
from .devicetree import Node, Tree
from .forms import files, panel_simple
from .forms.description import Choice, Description
from .forms.panel_simple import Models


@dataclass
class InTree:
    tree: Tree
    node: Node
    models: Models
    # Sentences on the other panels in the tree.
    notes: list[str]

    @property
    def is_usable(self) -> bool:
        return conversion.is_usable(self.node)

    def convert(self, options: Options = Options()) -> Conversion:
        result = conversion.from_node(self.tree, self.node, self.models, options)
        result.notes += self.notes
        return result


@dataclass
class InOtherForm:
    description: Description
    is_usable = False

    def convert(self, options: Options = Options()) -> Conversion:
        return conversion.from_description(self.description, options)


def _in_tree(tree: Tree, models: Models, choice: Choice) -> InTree:
    node = finder.find(tree, models, choice)
    notes = [f"The tree also has the panel {other.path}; choose it with "
             f"{choice.option}{other.path.lstrip('&')}"
             for other in finder.panels(tree, models)
             if other is not node and other.enabled and not choice.name]
    return InTree(tree, node, models, notes)


def read(path: Path, choice: Choice = Choice(), folders: Sequence[Path] = (),
         spare_tree: Callable[[], Path] | None = None) -> InTree | InOtherForm:
    """`folders` and `spare_tree` give includes, and panel-simple's figures.

    The message of an InputError leaves it to the caller to name the file.
    """
    try:
        data = devicetree.contents(path)
        if not files.is_tree(data):
            return InOtherForm(files.read(data, choice))
        tree = devicetree.from_contents(path, data, folders, spare_tree)
        kernels = [*map(dtsource.kernel_tree_of, [*folders, path]),
                   spare_tree() if spare_tree else None, *panel_simple.demo_trees()]
        return _in_tree(tree, Models([*folders, *kernels]), choice)
    except OSError as error:
        raise InputError(str(error.strerror)) from None
