# SPDX-License-Identifier: GPL-2.0-only
"""Turn any description of a panel into a node that panel-lvds-tv takes.

The node is made in the tree itself, so the node that is printed and the one that
make demo tries are the same.
"""

import re
from dataclasses import dataclass, field, replace

from . import InputError, dtwriter, figures, nodeedit, panelnode, ranged
from .devicetree import Node, Tree
from .forms import allwinner, imx_ldb, rockchip
from .forms.description import Description
from .forms.panel_simple import Model, Models
from .panelnode import GENERIC

# Assumed: few LVDS receivers take more, so a faster panel likely has two links.
FASTEST_LINK_HZ = 112_000_000
READ_BY_THE_DRIVER = re.compile(
    r"power-supply|(enable|reset|lvds-select|bit-select)-gpios?")


@dataclass(frozen=True)
class Options:
    """What the user says of the panel. It comes before what the file says."""

    links: int = 0
    mapping: str = ""


@dataclass
class Conversion:
    tree: Tree
    panel: Node
    # Each completes "Written from ...".
    origins: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    # Source lines that change other nodes than the panel's.
    elsewhere: list[str] = field(default_factory=list)

    @property
    def missing(self) -> list[str]:
        """The figures that the input did not have."""
        if panelnode.listed(self.panel):
            return []
        found = _missing_of_the_sequence(self.panel)
        timing = ranged.of_node(self.tree, self.panel)[0]
        if timing.values[ranged.CLOCK][0] == timing.values[ranged.CLOCK][2]:
            found.append("The least and most clock. The driver allows 0.5 % either "
                         "way.")
        if not self.panel.number("width-mm"):
            found.append("The size: width-mm and height-mm.")
        if "power-supply" not in self.panel and "enable-gpios" not in self.panel:
            found.append("What switches the panel: power-supply or enable-gpios.")
        if "backlight" not in self.panel:
            found.append("The backlight.")
        return found

    @property
    def text(self) -> str:
        """Device-tree source, with all that the user must know in a comment."""
        rate = ""
        if panelnode.has_timing(self.panel):
            timing = ranged.of_node(self.tree, self.panel)[0]
            rate = ": %dx%d at %.2f Hz" % (*timing.size, timing.typical.frame_hz)
        paragraphs = [f"Written from {', and '.join(self.origins)}{rate}.",
                      *(f"- {note}" for note in self.notes)]
        if missing := self.missing:
            paragraphs += ["", "The input did not have these. Add them from the "
                           "datasheet and the board's schematic:",
                           *(f"- {figure}" for figure in missing)]
        lines = dtwriter.comment(paragraphs) + dtwriter.in_place(self.tree, self.panel)
        if self.elsewhere:
            lines += ["", *self.elsewhere]
        return "\n".join(lines)


def _missing_of_the_sequence(panel: Node) -> list[str]:
    given = panelnode.given_spans(panel)
    lacking = [f"{span}-ms" for span in figures.SPANS if f"{span}-ms" not in given]
    if not given:
        return ["The power sequence, which the driver then guesses: a power-sequence "
                f"node with {', '.join(lacking)}."]

    found = []
    if lacking:
        found.append(f"These spans of the power sequence: {', '.join(lacking)}. The "
                     "driver guesses them.")
    sequence = panel.children.get("power-sequence", panel)
    if "supply-to-data-ms" in given and len(sequence.cells("supply-to-data-ms")) < 2:
        found.append("The power sequence's maxima, above all that of "
                     "supply-to-data-ms.")
    if any(name in panel for names in panelnode.ROCKCHIP_DELAYS.values()
           for name in names):
        found.append("When you add a power-sequence node, remove Rockchip's "
                     "*-delay-ms, or set them to its minima.")
    return found


def _check_timing(tree: Tree, panel: Node) -> None:
    timing = ranged.of_node(tree, panel)[0]
    rate = float(timing.typical.frame_hz)
    if not figures.SLOWEST_RATE <= rate <= figures.FASTEST_RATE:
        raise InputError(f"its timing makes {rate:.1f} Hz: check the clock's unit, and "
                         "the totals")
    if timing.size[0] % timing.links:
        raise InputError(f"{timing.links} links do not divide {timing.size[0]} pixels: "
                         "check the number of links")


def _fill(result: Conversion, description: Description) -> None:
    """Adds to the node what it does not have yet."""
    panel = result.panel
    result.origins.append(description.origin)
    result.notes += description.notes
    if description.mapping and "data-mapping" not in panel:
        panel.set_strings("data-mapping", description.mapping)
    if all(0 < length <= 0xffff for length in description.size_mm) \
            and "width-mm" not in panel:
        panel.set_cells("width-mm", description.size_mm[0])
        panel.set_cells("height-mm", description.size_mm[1])
    if description.timing and not panelnode.has_timing(panel):
        nodeedit.set_timing(panel, description.timing)
        _check_timing(result.tree, panel)
    result.notes += nodeedit.set_sequence(panel, description.least_ms)


def _note_links(result: Conversion, links: int) -> None:
    """Warns of a timing that does not suit the number of links."""
    typical = ranged.of_node(result.tree, result.panel)[0].typical
    if typical.clock_hz / links > FASTEST_LINK_HZ:
        result.notes.append(
            f"{typical.clock_hz / 1e6:g} MHz is a lot for {links} link(s). If the "
            f"panel has more, give each a port, as --links {2 * links} does.")
    if typical.htotal % links:
        result.notes.append(f"{links} links do not divide the htotal of "
                            f"{typical.htotal}: lengthen a porch until they do.")


def _overruled(option: str, given: object, found: object) -> list[str]:
    if given and found and given != found:
        return [f"{option} {given} takes the place of the input's {found}."]
    return []


def from_description(description: Description,
                     options: Options = Options()) -> Conversion:
    """A new node, for a form that says nothing of the board."""
    links = options.links or description.links
    mapping = options.mapping or description.mapping
    wanted = []
    if not links:
        wanted.append("--links (1, 2 or 4)")
    if not mapping:
        wanted.append(f"--mapping ({', '.join(figures.MAPPINGS)})")
    if wanted:
        raise InputError(f"not all that a node needs is in {description.origin}: from "
                         "the panel's datasheet, give lvds-tv-timing "
                         + " and ".join(wanted))

    tree = Tree(Node(""))
    result = Conversion(tree, nodeedit.add_panel(tree))
    result.panel.set_strings("compatible", GENERIC)
    nodeedit.add_placeholders(tree, result.panel)
    result.panel.set_strings("data-mapping", mapping)
    _fill(result, description)
    nodeedit.set_ports(tree, result.panel, links)
    _check_timing(tree, result.panel)

    result.notes += _overruled("--links", options.links, description.links)
    result.notes += _overruled("--mapping", options.mapping, description.mapping)
    _note_links(result, links)
    result.notes.append("The labels stand for the board's supply, backlight and "
                        "source.")
    return result


def from_model(model: Model, options: Options = Options()) -> Conversion:
    """For a compatible with no node. panel-simple does not record the links."""
    return from_description(model.read(), replace(options, links=options.links or 1))


def _sources(tree: Tree, panel: Node) -> list[Node]:
    return [link.source for link in panelnode.links_of(tree, panel) if link.source]


def _set_compatible(panel: Node, models: Models) -> None:
    """A model's name stays only where it cannot bring another driver."""
    if sheet := panelnode.listed(panel):
        panel.set_strings("compatible", sheet.compatible)
        return
    names = []
    if panelnode.has_known_compatible(panel) and not models.of_node(panel):
        names = [name for name in panel.compatible if "," in name][:1]
    panel.set_strings("compatible", *names, GENERIC)
    panel.properties = {"compatible": panel.properties["compatible"]} | panel.properties


def _set_mapping(result: Conversion, formats: list[Description],
                 channel: Description | None, given: str) -> None:
    """`formats` are all that the vendors' properties say, and `channel` is an LDB's."""
    panel = result.panel
    claims = {form.mapping: form.origin for form in formats if form.mapping}
    own = panelnode.own_mapping(panel)
    if own and channel and own != channel.mapping:
        result.notes.append(f"The node's own mapping, {own}, is not what the panel "
                            f"gets: {channel.origin} overrides it.")
    elif own:
        name = "data-mapping" if "data-mapping" in panel else "bus-format"
        claims.setdefault(own, f"{name} in {panel.path}")
    if len(claims) > 1 and not given:
        raise InputError("the mapping is " + ", but ".join(
            f"{mapping} by {origin}" for mapping, origin in claims.items())
            + ": make them agree, or remove one")
    for mapping in claims:
        result.notes += _overruled("--mapping", given, mapping)

    mapping = given or next(iter(claims), "")
    if mapping and mapping not in figures.MAPPINGS:
        raise InputError(f'data-mapping in {panel.path} is "{mapping}": write one of '
                         + ", ".join(figures.MAPPINGS))
    if mapping:
        panel.set_strings("data-mapping", mapping)
    code = panel.number("bus-format")
    if "bus-format" in panel and panelnode.BUS_FORMATS.get(code) != mapping:
        del panel.properties["bus-format"]
        result.notes.append(f"bus-format is left out: {code:#x} is not the number of "
                            "this LVDS mapping.")


def _splits_one_port(source: Node) -> bool:
    return (imx_ldb.is_dual(source) or source.word(rockchip.OUTPUT) == "duallvds"
            or "dual-channel" in source or "rockchip,dual-channel" in source)


def _move_rockchip_output(result: Conversion) -> None:
    """Today's drivers read it in the source's node."""
    output = result.panel.word(rockchip.OUTPUT)
    for source in _sources(result.tree, result.panel)[:1]:
        if output and source.word(rockchip.OUTPUT) != output:
            source.set_strings(rockchip.OUTPUT, output)
            result.elsewhere += dtwriter.amendment(
                source, [f'{rockchip.OUTPUT} = "{output}";'])
    for name in rockchip.PROPERTIES:
        result.panel.properties.pop(name, None)


def _set_links(result: Conversion, wanted: int) -> None:
    tree, panel = result.tree, result.panel
    links = max(len(panelnode.links_of(tree, panel)), 1)
    if links == 1 and any(map(_splits_one_port, _sources(tree, panel))):
        links = 2
    if wanted and wanted != links:
        nodeedit.set_ports(tree, panel, wanted)
        result.notes.append(f"The ports are new, for {wanted} link(s). Their labels "
                            "stand for the source's outputs.")
    if not panelnode.listed(panel):
        _note_links(result, wanted or links)


def _unread_switches(panel: Node) -> list[str]:
    return [name for name in panel.properties
            if re.search(r"-supply$|gpios?$", name)
            and not READ_BY_THE_DRIVER.fullmatch(name)]


def _switch_advice(panel: Node) -> str:
    return (f"The driver does not read {', '.join(_unread_switches(panel))}. Give the "
            "panel's power as power-supply or enable-gpios, and the light as a "
            "backlight node.")


def _place_of(tree: Tree, node: Node) -> str:
    for link in panelnode.links_of(tree, node):
        if link.remote:
            return (f"{node.path}, the node on the LVDS port of "
                    f"{(link.source or link.remote).path},")
    return node.path


def _no_timing(tree: Tree, node: Node, models: Models) -> InputError:
    """Says what to write in a node whose figures are somewhere else."""
    if imx_ldb.is_channel(node):
        return InputError(
            f"{node.path} has an LVDS format, but no timing and no panel behind it. If "
            "the panel has an EDID, give that to lvds-tv-timing, and connect the node "
            f"that it prints to port@{imx_ldb.output_port(node)} of this channel")

    model_names = [name for name in node.compatible if "," in name]
    if model_names and not {GENERIC, "panel-lvds"} & set(node.compatible):
        problem = (f'is "{model_names[0]}", whose figures are in another driver. '
                   f"{models.advice}. Otherwise write")
    else:
        problem = ("has no timing. If an overlay adds that, merge it with the board's "
                   "tree by fdtoverlay. Otherwise write")
    text = (f'{_place_of(tree, node)} {problem} in it compatible = "{GENERIC}", and '
            "the datasheet's data-mapping, panel-timing and power-sequence, as "
            "lvds-tv-timing prints them from its figures.")
    if _unread_switches(node):
        text += f" {_switch_advice(node)}"
    return InputError(text)


def _no_mapping(tree: Tree, panel: Node) -> InputError:
    advice = (f"add data-mapping to it, or give lvds-tv-timing --mapping: one of "
              f"{', '.join(figures.MAPPINGS)}")
    if not panelnode.links_of(tree, panel):
        return InputError(
            f"{panel.path} has no port and no mapping, so it may be half of a node "
            "that the board's tree completes: merge the two by fdtoverlay. If it is "
            f"whole, {advice}")
    return InputError(f"nothing gives the LVDS mapping of {panel.path}: {advice}")


def is_usable(node: Node) -> bool:
    """Whether the driver reads all of a node that was found, given our compatible."""
    if imx_ldb.is_channel(node) or any(name in node for name in rockchip.PROPERTIES):
        return False
    if panelnode.listed(node):
        return True
    return (panelnode.has_known_compatible(node) and panelnode.has_timing(node)
            and bool(panelnode.own_mapping(node)))


def _node_with_the_timing(tree: Tree, node: Node, model: Model | None) -> Conversion:
    """The timing may be in an LDB channel, with or without a panel node behind it."""
    result = Conversion(tree, node)
    if imx_ldb.is_channel(node):
        result.panel, result.elsewhere = nodeedit.move_out_of_channel(tree, node)
        result.notes.append("The timing moves from the channel to a panel node behind "
                            f"its port@{imx_ldb.output_port(node)}.")
        return result

    result.notes.append(f"It takes the place of {node.path}.")
    if model or panelnode.has_timing(node) or panelnode.listed(node):
        return result
    for source in _sources(tree, node)[:1]:
        if panelnode.has_timing(source):
            result.elsewhere = nodeedit.move_timing(source, node)
            result.notes.append(
                f"The timing is that of {source.path}, which Linux does not use while "
                "a panel is behind it. Check that it is the fitted panel's.")
    return result


def from_node(tree: Tree, node: Node, models: Models,
              options: Options = Options()) -> Conversion:
    """For a node that the finder gave. It changes the tree."""
    if allwinner.is_lvds_node(node):
        return from_description(allwinner.read_node(node), options)

    model = None if is_usable(node) else models.of_node(node)
    result = _node_with_the_timing(tree, node, model)
    panel = result.panel
    if not (model or panelnode.has_timing(panel) or panelnode.listed(panel)):
        raise _no_timing(tree, node, models)

    source = next(iter(_sources(tree, panel)), panel)
    channel = imx_ldb.read(source)
    formats = [form for form in (rockchip.read(panel), channel) if form]
    if source is not panel and rockchip.MAPPING in source:
        formats += filter(None, [rockchip.read(source)])
    _set_mapping(result, formats, channel, options.mapping)
    for description in formats:
        _fill(result, description)
    if model:
        _fill(result, model.read())
    result.origins = result.origins or [node.path]
    if "data-mapping" not in panel:
        raise _no_mapping(tree, panel)

    _set_compatible(panel, models)
    if panelnode.has_timing(panel):
        result.notes += nodeedit.keep_usable_timings(tree, panel)
    _move_rockchip_output(result)
    _set_links(result, options.links or max([0, *(form.links for form in formats)]))
    if _unread_switches(panel) and not panelnode.listed(panel):
        result.notes.append(_switch_advice(panel))
    return result
