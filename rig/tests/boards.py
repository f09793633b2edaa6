# SPDX-License-Identifier: GPL-2.0-only
"""Pieces of users' trees, for the tests of make demo NODE=."""

# Made up, and small, so that its picture is soon compared.
PANEL = """gpio: gpio { gpio-controller; #gpio-cells = <2>; };
panel {
    compatible = "panel-lvds-tv"; data-mapping = "vesa-24";
    power-supply = <&vlcd>; backlight = <&backlight>;
    panel-timing {
        clock-frequency = <30000000>;
        hactive = <800>; hfront-porch = <40>; hsync-len = <48>; hback-porch = <88>;
        vactive = <480>; vfront-porch = <13>; vsync-len = <3>; vback-porch = <16>;
    };
    power-sequence {
        supply-rise-ms = <0 10>; supply-to-data-ms = <0 45>;
        data-to-backlight-ms = <120>; backlight-to-data-off-ms = <120>;
        data-off-to-supply-off-ms = <0 45>; off-time-ms = <300>;
    };
    port { panel_in: endpoint { remote-endpoint = <&to_panel>; }; };
};"""
OTHER_PANEL = """other { compatible = "example,other";
    port { other_in: endpoint { remote-endpoint = <&to_other>; }; }; };"""
DISABLED_PHY = 'phy: phy { #phy-cells = <0>; status = "disabled"; };'
# A source's input port, and what feeds it.
INPUT = """port@0 { reg = <0>;
    source_in: endpoint { remote-endpoint = <&to_source>; }; };"""
CONTROLLER = """controller: controller { clocks = <0>;
    port { to_source: endpoint { remote-endpoint = <&source_in>; }; }; };"""


def output(port, sink="panel"):
    return f"""port@{port} {{ reg = <{port}>;
        to_{sink}: endpoint {{ remote-endpoint = <&{sink}_in>; }}; }};"""


def board(compatible="", ports="", properties="", channel="ports"):
    """The panel, behind a source if one is named."""
    if not compatible:
        return PANEL
    return f"""{PANEL} source: source {{ compatible = {compatible}; {properties}
        {channel} {{ {ports} }}; }};"""
