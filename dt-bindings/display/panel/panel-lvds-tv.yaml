# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/panel-lvds-tv.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: LVDS TV panels

maintainers:
  - Lvdstv maintainers <maintainers@users.noreply.lvdstv.example>

description:
  Television, signage and other panels with one, two or four LVDS links, up to
  10 bits a colour and one supply. Their power sequence has maxima as well as
  minima, and no input may be high while the supply is off.

properties:
  compatible:
    oneOf:
      - enum:
          - innolux,v400hk3-pe1
          - lg,lc320eud-sdp1
          - lg,lc420wu4-sla1
          - samsung,lsc400hf03-w
          - samsung,lta230an03-w
      # Series part 2 begins
      - description:
          Any other panel, which the node then describes. Its lvds-select-gpios
          selects JEIDA when active.
        items:
          - {}
          - const: panel-lvds-tv
      - description: The same, for a model whose name another binding has taken
        const: panel-lvds-tv
      # Series part 2 ends

  data-mapping:
    description:
      How the board straps the panel, or what the select pins are to choose.
      See lvds-data-mapping.yaml. A panel with 10 bits only also takes
      jeida-24, if the board holds its fifth lane at a defined level.
    enum:
      # Series part 2 begins
      - jeida-18
      # Series part 2 ends
      - jeida-24
      - jeida-30
      - vesa-24
      - vesa-30

  data-mirror:
    type: boolean
    description: The bits on each data lane are in reverse order; see lvds.yaml.

  # Vendor spellings begin
  bus-format:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The MEDIA_BUS_FMT_* number, in place of data-mapping.

  prepare-delay-ms:
    description: The least time from the supply and the enable pin to data.
    maximum: 10000

  reset-delay-ms:
    description: After that, the least time for which reset stays asserted.
    maximum: 10000

  init-delay-ms:
    description: After that, the least time until data.
    maximum: 10000

  enable-delay-ms:
    description: The least time from data to backlight on.
    maximum: 10000

  disable-delay-ms:
    description: The least time from backlight off to data off.
    maximum: 10000

  unprepare-delay-ms:
    description: The least off time.
    maximum: 10000

  # Vendor spellings end
  enable-gpios:
    description:
      A logic input of the panel or, if the supply stays on, its power switch.

  lvds-select-gpios:
    description:
      The pin that selects JEIDA or VESA; active is high at the panel.
    maxItems: 1

  bit-select-gpios:
    description: The pin that selects 10 bits when active, and 8 when not.
    maxItems: 1

  local-dimming-gpios:
    description:
      The L-DIM enable pin, which is active while the panel runs. Assumed to be
      active high at the panel.
    maxItems: 1

  enable-3d-gpios:
    description: The 3D_EN pin; active is high at the panel.
    maxItems: 1

  format-3d-gpios:
    description: The 3D_FORMAT0 and 3D_FORMAT1 pins.
    minItems: 1
    maxItems: 2

  lut-gpios:
    description: The LUT0 and LUT1 pins, in that order. 3D needs both.
    minItems: 1
    maxItems: 2

  # Series part 2 begins
  panel-timing:
    description: Counts the pixels of the whole panel, not those of one link.

  display-timings:
    description: Several timings, each like panel-timing.

  power-sequence:
    type: object
    additionalProperties: false
    description:
      The datasheet's table, each span as a minimum or as a minimum and a
      maximum. For a panel with a compatible of its own, the values must be
      within its datasheet's.

    properties:
      supply-rise-ms:
        description: From switching the supply on to its being up, on this board.
        items:
          - maximum: 1000
          - maximum: 1000

      supply-to-data-ms:
        description: From the supply being up to valid data.
        minItems: 1
        items:
          - maximum: 10000
          - maximum: 10000

      data-to-backlight-ms:
        description: From valid data to the backlight going on.
        minItems: 1
        items:
          - maximum: 10000
          - maximum: 10000

      backlight-to-data-off-ms:
        description: From the backlight going off to the end of data.
        minItems: 1
        items:
          - maximum: 10000
          - maximum: 10000

      data-off-to-supply-off-ms:
        description: From the end of data to the supply going off.
        minItems: 1
        items:
          - maximum: 10000
          - maximum: 10000

      off-time-ms:
        description: From the supply going off to its going on again.
        items:
          - maximum: 10000

      data-gap-ms:
        description:
          The longest pause in the data that the supply stays on for, at a
          blank or a change of mode. With 0, each of those cuts the supply. The
          default is the maximum from supply to data, but at most 50.
        maximum: 1000

      source-delay-ms:
        description:
          The least time that the source on this board takes from preparing the
          panel to driving the links. The supply is switched on that much later,
          so a value that is too large puts data on a panel with no power. Any
          value says that the source does not start before the panel is prepared.
        maximum: 1000
  # Series part 2 ends

  backlight: true
  ddc-i2c-bus: true
  height-mm: true
  label: true
  port: true
  power-supply: true
  reset-gpios: true
  rotation: true
  width-mm: true

  ports:
    $ref: /schemas/graph.yaml#/properties/ports
    description:
      port@N is link N + 1, and carries pixels N + 1, N + 1 + links and so on,
      counted from 1 at the left, unless the marks on two ports say otherwise.
      A source may also send all links to port@0.

    properties:
      port@2:
        $ref: /schemas/graph.yaml#/properties/port

      port@3:
        $ref: /schemas/graph.yaml#/properties/port

    patternProperties:
      '^port@[01]$':
        $ref: /schemas/graph.yaml#/$defs/port-base
        unevaluatedProperties: false

        patternProperties:
          '^dual-lvds-(odd|even)-pixels$':
            type: boolean

          # Series part 2 begins
          '^dual-lvds-(left|right)-pixels$':
            type: boolean
          # Series part 2 ends

      '^port@([4-9a-f]|[0-9a-f]{2,})$': false

    required:
      - port@0

    dependencies:
      port@2: [ port@1, port@3 ]
      port@3: [ port@2 ]

    allOf:
      - if:
          required:
            - port@2
        then:
          patternProperties:
            '^port@[01]$':
              patternProperties:
                '^dual-lvds-': false

      - if:
          properties:
            port@0:
              required:
                - dual-lvds-odd-pixels
        then:
          properties:
            port@1:
              properties:
                dual-lvds-odd-pixels: false

required:
  - compatible

anyOf:
  - required:
      - data-mapping
  # Vendor spellings begin
  - required:
      - bus-format
  # Vendor spellings end

dependencies:
  port:
    not:
      required:
        - ports

allOf:
  - $ref: panel-common.yaml#

  - if:
      properties:
        compatible:
          contains:
            const: samsung,lta230an03-w
    then:
      properties:
        data-mapping:
          enum: [ jeida-24, vesa-24 ]
        bit-select-gpios: false
        enable-3d-gpios: false
        format-3d-gpios: false
        lut-gpios: false
        ports:
          properties:
            port@1: false

  - if:
      properties:
        compatible:
          contains:
            const: samsung,lsc400hf03-w
    then:
      properties:
        bit-select-gpios: false
        lut-gpios: false
        ports:
          properties:
            port@2: false

  - if:
      properties:
        compatible:
          contains:
            enum:
              - innolux,v400hk3-pe1
              - lg,lc320eud-sdp1
              - lg,lc420wu4-sla1
    then:
      properties:
        format-3d-gpios: false
        ports:
          dependencies:
            port@1: [ port@3 ]

  - if:
      properties:
        compatible:
          contains:
            enum:
              - innolux,v400hk3-pe1
              - lg,lc420wu4-sla1
    then:
      properties:
        data-mapping:
          enum: [ jeida-24, jeida-30, vesa-30 ]
        bit-select-gpios: false

  - if:
      properties:
        compatible:
          contains:
            enum:
              - lg,lc320eud-sdp1
              - lg,lc420wu4-sla1
              # Series part 2 begins
              - panel-lvds-tv
              # Series part 2 ends
    then:
      properties:
        enable-3d-gpios: false
        format-3d-gpios: false
        lut-gpios: false

  - if:
      not:
        properties:
          compatible:
            contains:
              const: lg,lc320eud-sdp1
    then:
      properties:
        local-dimming-gpios: false

  # Series part 2 begins
  - if:
      properties:
        compatible:
          contains:
            const: panel-lvds-tv
    then:
      anyOf:
        - required:
            - panel-timing
        - required:
            - display-timings
    else:
      properties:
        data-mapping:
          enum: [ jeida-24, jeida-30, vesa-24, vesa-30 ]
        ports:
          patternProperties:
            '^port@[01]$':
              properties:
                dual-lvds-left-pixels: false
                dual-lvds-right-pixels: false
  # Series part 2 ends

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    panel {
        compatible = "samsung,lsc400hf03-w";
        backlight = <&backlight>;
        data-mapping = "jeida-24";
        lvds-select-gpios = <&gpio 3 GPIO_ACTIVE_HIGH>;
        power-supply = <&vlcd>;

        ports {
            #address-cells = <1>;
            #size-cells = <0>;

            port@0 {
                reg = <0>;
                dual-lvds-odd-pixels;

                endpoint {
                    remote-endpoint = <&lvds_out0>;
                };
            };

            port@1 {
                reg = <1>;
                dual-lvds-even-pixels;

                endpoint {
                    remote-endpoint = <&lvds_out1>;
                };
            };
        };
    };

  # Series part 2 begins
  - |
    panel {
        compatible = "auo,g121ean01-2", "panel-lvds-tv";
        backlight = <&backlight>;
        data-mapping = "vesa-24";
        power-supply = <&vlcd>;

        panel-timing {
            clock-frequency = <74400000>;
            hactive = <1280>;
            hfront-porch = <60>;
            hsync-len = <40>;
            hback-porch = <100>;
            vactive = <800>;
            vfront-porch = <12>;
            vsync-len = <6>;
            vback-porch = <20>;
        };

        port {
            endpoint {
                remote-endpoint = <&lvds_out>;
            };
        };

        power-sequence {
            supply-rise-ms = <0 10>;
            supply-to-data-ms = <30 50>;
            data-to-backlight-ms = <195>;
            backlight-to-data-off-ms = <110>;
            data-off-to-supply-off-ms = <0 50>;
            off-time-ms = <1000>;
        };
    };
  # Series part 2 ends
...
