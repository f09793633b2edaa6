// SPDX-License-Identifier: GPL-2.0-only
/*
 * From the top: colour bars, which show swapped lanes; one-pixel columns and
 * slanted lines, which show dead and crossed links; then grey, red, green and
 * blue ramps, which break into bands under a wrong mapping. The leftmost
 * column is red, and the three beside it are black.
 */

#include "card.h"

#define WHITE	0xffffff
#define RED	0xff0000
#define GREEN	0x00ff00
#define BLUE	0x0000ff

static __u32 fine_detail(int x, int y, int width)
{
	static const __u32 four_links[] = { RED, GREEN, BLUE, WHITE };

	switch (x * 3 / width) {
	case 0:
		return (x + y) % 16 < 4 ? WHITE : 0;
	case 1:
		return x % 2 ? 0 : WHITE;
	default:
		return four_links[x % 4];
	}
}

__u32 card_pixel(int x, int y, int width, int height)
{
	static const __u32 bars[] = {
		WHITE, RED | GREEN, GREEN | BLUE, GREEN, RED | BLUE, RED, BLUE, 0
	};
	static const __u32 ramps[] = { WHITE, RED, GREEN, BLUE };
	int band = y * 8 / height;

	if (x < 4)
		return x ? 0 : RED;
	if (band < 2)
		return bars[x * 8 / width];
	if (band < 4)
		return fine_detail(x, y, width);

	return (x * 256 / width * 0x010101) & ramps[band - 4];
}

/*
 * For a passive 3D panel, which gives alternate rows to each eye. The first row
 * and every second after it show a 1 on the left, the others a 2 on the right.
 */
__u32 card_eyes_pixel(int x, int y, int width, int height)
{
	static const char digits[2][5][4] = {
		{ " # ", "## ", " # ", " # ", "###" },
		{ "###", "  #", "###", "#  ", "###" },
	};
	int column = x * 10 / width - (y % 2 ? 6 : 1), row = y * 7 / height - 1;

	if (column < 0 || column > 2 || row < 0 || row > 4)
		return 0;

	return digits[y % 2][row][column] == '#' ? WHITE : 0;
}
