# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/bridge/lvds-splitter.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: LVDS transmitters that split pixels across links

maintainers:
  - Lvdstv maintainers <maintainers@users.noreply.lvdstv.example>

description:
  A transmitter with no control bus that takes one parallel RGB bus and deals
  its pixels out to one or more LVDS links. The first link carries the leftmost
  pixel.

# lvds-codec.yaml has ti,ds90c187 too, for one link and with its own fallback.
select:
  properties:
    compatible:
      contains:
        const: lvds-splitter
  required:
    - compatible

properties:
  compatible:
    oneOf:
      - items:
          - enum:
              - thine,thc63lvd823b
              - thine,thc63lvd827
              - ti,ds90c187
              - ti,ds90c387
          - const: lvds-splitter
      # Series part 2 begins
      - description:
          Programmable logic, with one, two or four links. It takes any clock
          and mapping, and pads a 24-bit input to a 30-bit mapping. Its
          mode-gpios selects one link when active.
        const: lvds-splitter
      # Series part 2 ends

  powerdown-gpios:
    description:
      Stops the transmitter when active. Without this pin or oe-gpios, nothing
      keeps data from a panel that is off.
    maxItems: 1

  oe-gpios:
    description: Enables the LVDS outputs when active.
    maxItems: 1

  mode-gpios:
    description:
      The MODE pin, or MODE0 and then MODE1; active is high at the chip.
    minItems: 1
    maxItems: 2

  map-gpios:
    description: Selects JEIDA when active, and VESA when not.
    maxItems: 1

  b6b8-gpios:
    description: Selects 6 bits a colour when active.
    maxItems: 1

  swap-gpios:
    description: Exchanges the pixels of two links when active.
    maxItems: 1

  vcc-supply: true
  iovcc-supply: true
  lvdsvcc-supply: true
  pllvcc-supply: true

  ports:
    $ref: /schemas/graph.yaml#/properties/ports

    properties:
      port@0:
        $ref: /schemas/graph.yaml#/$defs/port-base
        unevaluatedProperties: false
        description: The RGB input

        properties:
          endpoint:
            $ref: /schemas/media/video-interfaces.yaml#
            unevaluatedProperties: false

            properties:
              bus-width:
                enum:
                  - 24
                  # Series part 2 begins
                  - 30
                  # Series part 2 ends
                default: 24

              pclk-sample:
                enum: [ 0, 1 ]

    patternProperties:
      '^port@[12]$':
        $ref: /schemas/graph.yaml#/properties/port
        description: The LVDS links, in the order of their pixels

      # Series part 2 begins
      '^port@[34]$':
        $ref: /schemas/graph.yaml#/properties/port
        description: The third and fourth link

      '^port@([5-9a-f]|[0-9a-f]{2,})$': false
      # Series part 2 ends

    required:
      - port@0
      - port@1

    # Series part 2 begins
    dependencies:
      port@3: [ port@2, port@4 ]
      port@4: [ port@3 ]
    # Series part 2 ends

required:
  - compatible
  - ports

allOf:
  - if:
      properties:
        compatible:
          contains:
            enum:
              - thine,thc63lvd823b
              - ti,ds90c187
    then:
      properties:
        mode-gpios:
          minItems: 2
        map-gpios: false
        b6b8-gpios: false
    else:
      properties:
        mode-gpios:
          maxItems: 1

  - if:
      properties:
        compatible:
          contains:
            const: ti,ds90c387
    then:
      properties:
        mode-gpios: false
        map-gpios: false
        b6b8-gpios: false

  - if:
      not:
        properties:
          compatible:
            contains:
              const: thine,thc63lvd827
    then:
      properties:
        iovcc-supply: false
        lvdsvcc-supply: false
        pllvcc-supply: false

  # Series part 2 begins
  - if:
      properties:
        compatible:
          minItems: 2
    then:
      properties:
        ports:
          properties:
            port@0:
              properties:
                endpoint:
                  properties:
                    bus-width:
                      const: 24
            port@3: false
  # Series part 2 ends

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    lvds-encoder {
        compatible = "thine,thc63lvd827", "lvds-splitter";
        map-gpios = <&gpio 4 GPIO_ACTIVE_HIGH>;
        powerdown-gpios = <&gpio 2 GPIO_ACTIVE_LOW>;
        vcc-supply = <&v1p8>;

        ports {
            #address-cells = <1>;
            #size-cells = <0>;

            port@0 {
                reg = <0>;

                endpoint {
                    pclk-sample = <1>;
                    remote-endpoint = <&rgb_out>;
                };
            };

            port@1 {
                reg = <1>;

                endpoint {
                    remote-endpoint = <&panel_in_odd>;
                };
            };

            port@2 {
                reg = <2>;

                endpoint {
                    remote-endpoint = <&panel_in_even>;
                };
            };
        };
    };
...
