# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/leds/backlight/lg,lc320eud-sdp1-backlight.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Backlight units of LG TV modules

maintainers:
  - Lvdstv maintainers <maintainers@users.noreply.lvdstv.example>

description:
  The LED driver of the LC320EUD-SDP1 and the CCFL inverter of the
  LC420WU4-SLA1. If the LED driver's local dimming input is wired, the node is
  the child of an SPI controller; that input has no chip select, so it needs the
  bus to itself. The inverter's VBR-A pin is to be left open, or at 1.65 V.

properties:
  compatible:
    enum:
      - lg,lc320eud-sdp1-backlight
      - lg,lc420wu4-sla1-backlight

  reg:
    maxItems: 1

  spi-cpha: true
  spi-cpol: true

  spi-max-frequency:
    minimum: 100000
    maximum: 500000

  power-supply:
    description: The 24 V supply

  enable-gpios:
    description: The ON pin
    maxItems: 1

  status-gpios:
    description:
      The status pin; active is high at the unit. High is a fault on the LED
      driver, and low on the inverter.
    maxItems: 1

  pwms:
    description:
      The LED driver's EXTVBR-B input, at 100 to 252 Hz; the period given here
      holds unless the panel's frame rate can be used. Or the inverter's VBR-B
      input, through a filter on the board that turns full duty into 3.3 V.
    maxItems: 1

required:
  - compatible
  - enable-gpios
  - pwms

dependencies:
  reg: [ spi-max-frequency ]
  spi-max-frequency: [ reg ]

allOf:
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

  - if:
      properties:
        compatible:
          contains:
            const: lg,lc420wu4-sla1-backlight
    then:
      properties:
        reg: false

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        backlight@0 {
            compatible = "lg,lc320eud-sdp1-backlight";
            reg = <0>;
            enable-gpios = <&gpio 5 GPIO_ACTIVE_HIGH>;
            power-supply = <&v24>;
            pwms = <&pwm 0 8333333 0>;
            spi-max-frequency = <250000>;
            status-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>;
        };
    };
...
