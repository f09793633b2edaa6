# SPDX-License-Identifier: GPL-2.0-only
"""Pieces of device tree. @ stands for a pipeline's name, and {at} for an @."""

CELLS = "#address-cells = <1>; #size-cells = <0>;"


def endpoint(label: str, remote: str, number: int | None = None,
             extra: str = "") -> str:
    address = "" if number is None else f"{{at}}{number}"
    reg = "" if number is None else f"reg = <{number}>;"
    return f"""@_{label}: endpoint{address} {{
        {reg} remote-endpoint = <&@_{remote}>; {extra}
    }};"""


def port(number: int, label: str, remote: str, extra: str = "") -> str:
    return f"""@_{label}_port: port{{at}}{number} {{
        reg = <{number}>; {extra} {endpoint(label, remote)}
    }};"""


def fan(number: int, endpoints: list[str]) -> str:
    """A port with numbered endpoints."""
    return f"port{{at}}{number} {{ reg = <{number}>; {CELLS} {''.join(endpoints)} }};"


def ports(children: list[str]) -> str:
    return f"ports {{ {CELLS} {''.join(children)} }};"


def usual_marks(links: int) -> list[str]:
    return (["dual-lvds-odd-pixels;", "dual-lvds-even-pixels;"] if links == 2
            else [""] * links)


def panel_ports(described: tuple[int, ...], marks: list[str]) -> str:
    """`described` has the port for each of the source's outputs."""
    return ports([port(i, f"in{i}", f"out{described.index(i)}", mark)
                  for i, mark in enumerate(marks)])


def gpio(name: str, lines: list[str], found_high: list[str], sleep_us: int = 0) -> str:
    def names(chosen: list[str]) -> str:
        return ", ".join(f'"@.{line}"' for line in chosen) or '""'

    return f"""@_{name}: @-{name} {{
        compatible = "rig,gpio"; gpio-controller; #gpio-cells = <2>;
        gpio-line-names = {names(lines)}; rig,sleep-us = <{sleep_us}>;
        rig,found-high = {names(found_high)};
    }};"""


def raw(name: str, value: bytes) -> str:
    """A property from a compiled tree."""
    return f"{name.replace('@', '{at}')} = [{value.hex(' ')}];"


def strings(name: str, values: list[str]) -> str:
    return raw(name, "".join(f"{value}\0" for value in values).encode())


def stand_in(compatible: str, address: int, size: int, irq: int,
             watched: dict[str, int]) -> str:
    """What plays a controller and its clock, and logs the watched registers."""
    names = ", ".join(f'"{name}"' for name in watched)
    watch = f"""rig,watch = <{" ".join(map(str, watched.values()))}>;
        rig,watch-names = {names};""" if watched else ""
    return f"""@_display: @-display{{at}}{address:x} {{
        compatible = "{compatible}"; label = "@"; #clock-cells = <0>;
        reg = <0 {address} 0 {size}>; interrupts = <0 {irq} 1>; {watch}
    }};"""


def lcdif(address: int, irq: int, gate: str | None = None,
          watched: dict[str, int] | None = None) -> str:
    """An LCDIF that feeds the endpoint @_rgb, through a rig,source if `gate`."""
    bridge = "" if gate is None else f"""@-gate {{
        compatible = "rig,source"; label = "@"; {gate}
        {ports([port(0, "gate_in", "to_gate"), port(1, "to_rgb", "rgb")])}
    }};"""
    out = endpoint("to_gate", "gate_in") if bridge else endpoint("to_rgb", "rgb")
    return stand_in("rig,display", address, 0x2000, irq, watched or {}) + f"""
    @_lcdif: @-lcdif{{at}}{address:x} {{
        compatible = "fsl,imx8mp-lcdif";
        reg = <0 {address} 0 0x1000>; interrupts = <0 {irq} 1>;
        clocks = <&@_display>, <&bus_clock>, <&bus_clock>;
        clock-names = "pix", "axi", "disp_axi";
        port {{ @_lcdif_out: {out} }};
    }}; {bridge}"""


def shared_card(first: str, second: str) -> str:
    """The controller "shared", which feeds the transmitters of two pipelines."""
    outputs = [port(number, "to_rgb", "rgb").replace("@", name)
               for number, name in enumerate([first, second])]
    return f"""/ {{ shared-card {{
        compatible = "rig,card"; rig,labels = "{first}", "{second}"; {ports(outputs)}
    }}; }};"""


# As on the i.MX8MP and RK3288: only the RTC knows how long a suspend lasted.
NO_TICK_IN_SUSPEND = "/ { timer { arm,no-tick-in-suspend; }; };"
RESETS = '@_resets: @-resets { compatible = "rig,reset"; #reset-cells = <1>; };'
