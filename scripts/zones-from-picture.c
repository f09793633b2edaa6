// SPDX-License-Identifier: GPL-2.0-only
/*
 * An example: sets the LC320EUD-SDP1's ten zones from a picture's brightness.
 *
 *   zones-from-picture < picture.ppm > /sys/class/backlight/NAME/device/zone_levels
 *
 * Assumed: the zones are ten strips from left to right. The datasheet's figure
 * of the layout was not available; light one zone at a time to find the real one.
 */

#include <stdio.h>

#define ZONES	10

int main(void)
{
	int width, height, depth, zone, levels[ZONES] = { 0 };
	long i;

	if (scanf("P6 %5d %5d %5d", &width, &height, &depth) != 3 || getchar() == EOF ||
	    width < ZONES || height < 1 || depth != 255) {
		fputs("expected a binary PPM without comments: 8 bits, at least 10 wide\n", stderr);
		return 1;
	}

	/* A zone needs as much light as its brightest subpixel. */
	for (i = 0; i < 3L * width * height; i++) {
		int value = getchar();

		if (value == EOF) {
			fputs("the picture ends early\n", stderr);
			return 1;
		}

		zone = i / 3 % width * ZONES / width;
		if (value > levels[zone])
			levels[zone] = value;
	}

	/* stdout is buffered, so this is one write, and one frame. */
	for (zone = 0; zone < ZONES; zone++)
		printf("%d%c", levels[zone], zone < ZONES - 1 ? ' ' : '\n');

	return fflush(stdout) != 0;
}
