// SPDX-License-Identifier: GPL-2.0-only
/* lvds-tv-card: shows the test card on an LVDS panel. */

#include <errno.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "card.h"
#include "version.h"

static const char usage[] =
	"usage: lvds-tv-card [-e] [-d DEVICE] [-m MODE] [-t SECONDS]\n"
	"       lvds-tv-card [-e] -p WIDTHxHEIGHT > card.ppm\n"
	"Shows a test card on an LVDS panel. No other program may have the display.\n"
	"  -e          for passive 3D: the eye that sees a 1 has the first row\n"
	"  -d          the display controller (/dev/dri/card0)\n"
	"  -m          the mode's number in the list that is printed (0)\n"
	"  -t          how long to show the card (until interrupted)\n"
	"  -p          write the card as a picture instead, to compare with\n"
	"  -h, --help  show this help and exit\n"
	"  --version   show the version and exit\n";

static const struct option long_options[] = {
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	{ }
};

static void refuse(const char *value, const char *wanted)
{
	fprintf(stderr, "lvds-tv-card: \"%s\" is not %s\n%s", value, wanted, usage);
	exit(2);
}

static unsigned int parse_count(const char *text)
{
	char *end;
	long value = strtol(text, &end, 10);

	if (end == text || *end || value < 0 || value > 1000000)
		refuse(text, "a whole number from 0 to 1000000");

	return value;
}

static int write_picture(card_pattern *pattern, const char *size)
{
	int x, y, width, height;
	char stray;

	if (sscanf(size, "%5dx%5d%c", &width, &height, &stray) != 2 || width < 1 || height < 1)
		refuse(size, "a size such as 1920x1080");

	printf("P6\n%d %d\n255\n", width, height);
	for (y = 0; y < height; y++) {
		for (x = 0; x < width; x++) {
			__u32 pixel = pattern(x, y, width, height);

			putchar(pixel >> 16);
			putchar(pixel >> 8);
			putchar(pixel);
		}
	}

	return fflush(stdout) || ferror(stdout);
}

static const char *show(card_pattern *pattern, const char *device, unsigned int chosen)
{
	const struct drm_mode_modeinfo *mode;
	struct card_output output;
	const char *failure = card_open(&output, device);
	unsigned int i;

	if (failure)
		return failure;

	for (i = 0; i < output.num_modes; i++) {
		mode = &output.modes[i];
		printf("%c %u: %s at %.3f Hz (%u kHz, totals %ux%u)\n", i == chosen ? '*' : ' ', i,
		       mode->name, mode->clock * 1000.0 / mode->htotal / mode->vtotal,
		       mode->clock, mode->htotal, mode->vtotal);
	}
	fflush(stdout);

	errno = EINVAL;
	if (chosen >= output.num_modes)
		return "no such mode; take a number from the list";

	mode = &output.modes[chosen];

	return card_draw(&output, pattern, mode->hdisplay, mode->vdisplay) ?:
	       card_show(&output, mode);
}

int main(int argc, char **argv)
{
	const char *failure, *size = NULL, *device = "/dev/dri/card0";
	card_pattern *pattern = card_pixel;
	unsigned int mode = 0, seconds = 0;
	int option;

	while ((option = getopt_long(argc, argv, "d:em:t:p:h", long_options, NULL)) != -1) {
		switch (option) {
		case 'd':
			device = optarg;
			break;
		case 'e':
			pattern = card_eyes_pixel;
			break;
		case 'm':
			mode = parse_count(optarg);
			break;
		case 't':
			seconds = parse_count(optarg);
			break;
		case 'p':
			size = optarg;
			break;
		case 'h':
			fputs(usage, stdout);
			return 0;
		case 'V':
			puts("lvds-tv-card " LVDS_TV_VERSION);
			return 0;
		default:
			fputs(usage, stderr);
			return 2;
		}
	}
	if (size)
		return write_picture(pattern, size);
	if (optind < argc)
		refuse(argv[optind], "an option");

	failure = show(pattern, device, mode);
	if (failure) {
		fprintf(stderr, "lvds-tv-card: %s: %s (%s)\n", device, failure, strerror(errno));
		return 1;
	}

	if (seconds)
		sleep(seconds);
	else
		pause();

	return 0;
}
