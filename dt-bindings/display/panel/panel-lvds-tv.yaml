# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/panel-lvds-tv.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: LVDS TV panels

maintainers:
  - Lvdstv maintainers <maintainers@users.noreply.lvdstv.example>

description:
  Television and signage panels with one, two or four LVDS links, 8 or 10 bits
  a colour and one supply. Their power sequence has maxima as well as minima,
  and no input may be high while the supply is off. Timings count the pixels of
  the whole panel, not those of one link.

properties:
  compatible:
    oneOf:
      - enum:
          - innolux,v400hk3-pe1
          - lg,lc320eud-sdp1
          - lg,lc420wu4-sla1
          - samsung,lsc400hf03-w
          - samsung,lta230an03-w
      - description: Any other panel, which the node then describes
        items:
          - {}
          - const: panel-lvds-tv

  data-mapping:
    description:
      How the board straps the panel, or what the select pins are to choose.
      See lvds-data-mapping.yaml. A panel with 10 bits only also takes
      jeida-24, if the board holds its fifth lane at a defined level.
    enum:
      - jeida-24
      - jeida-30
      - vesa-24
      - vesa-30

  lvds-select-gpios:
    description:
      The pin that selects JEIDA or VESA; active is high at the panel. With the
      panel-lvds-tv fallback, active selects JEIDA.
    maxItems: 1

  bit-select-gpios:
    description: The pin that selects 10 bits when active, and 8 when not.
    maxItems: 1

  enable-3d-gpios:
    description: The 3D_EN pin; active is high at the panel.
    maxItems: 1

  format-3d-gpios:
    description: The 3D_FORMAT0 and 3D_FORMAT1 pins.
    minItems: 1
    maxItems: 2

  lut-gpios:
    description: The LUT0 and LUT1 pins.
    minItems: 1
    maxItems: 2

  backlight: true
  enable-gpios: true
  height-mm: true
  label: true
  panel-timing: true
  port: true
  power-supply: true
  rotation: true
  width-mm: true

  ports:
    $ref: /schemas/graph.yaml#/properties/ports
    description:
      port@N is link N + 1, and carries pixels N + 1, N + 1 + links and so on,
      counted from 1 at the left. The dual-lvds marks are for two links only.

    properties:
      port@0:
        $ref: /schemas/graph.yaml#/$defs/port-base
        unevaluatedProperties: false
        properties:
          dual-lvds-odd-pixels:
            type: boolean

      port@1:
        $ref: /schemas/graph.yaml#/$defs/port-base
        unevaluatedProperties: false
        properties:
          dual-lvds-even-pixels:
            type: boolean

      port@2:
        $ref: /schemas/graph.yaml#/properties/port

      port@3:
        $ref: /schemas/graph.yaml#/properties/port

    patternProperties:
      '^port@([4-9a-f]|[0-9a-f]{2,})$': false

    required:
      - port@0

    dependencies:
      port@2: [ port@1, port@3 ]
      port@3: [ port@2 ]

    if:
      required:
        - port@1
      not:
        required:
          - port@2
    then:
      properties:
        port@0:
          required:
            - dual-lvds-odd-pixels
        port@1:
          required:
            - dual-lvds-even-pixels
    else:
      properties:
        port@0:
          properties:
            dual-lvds-odd-pixels: false
        port@1:
          properties:
            dual-lvds-even-pixels: false

required:
  - compatible
  - data-mapping
  - power-supply

oneOf:
  - required:
      - port
  - required:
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
          required:
            - port@1
      required:
        - ports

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
          required:
            - port@3
      required:
        - ports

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
              - panel-lvds-tv
    then:
      properties:
        enable-3d-gpios: false
        format-3d-gpios: false
        lut-gpios: false

  - if:
      properties:
        compatible:
          contains:
            const: panel-lvds-tv
    then:
      required:
        - height-mm
        - panel-timing
        - width-mm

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
...
