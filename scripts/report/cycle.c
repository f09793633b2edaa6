// SPDX-License-Identifier: GPL-2.0-only
/* Switches every LVDS output on and off, so that the trace has each span. */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../card/card.h"
#include "report.h"

#define POLL_MS		100
/* Above the longest span that the binding allows. */
#define LONGEST_SPAN_MS	11000
/* For a backlight unit's own start, and for a look at the card. */
#define LIT_MS		2000

struct output {
	struct output *next;
	struct card_output card;
	char *path;
	bool failed;
};

static struct output *outputs;

static void check(struct output *output, const char *failure)
{
	if (failure && !interrupted)
		problem("%s: %s (%s)", output->path, failure, strerror(errno));
	output->failed = failure;
}

/* Returns whether the controller has LVDS outputs, which then keep @fd. */
static bool add_outputs(int fd, const char *path)
{
	struct card_output card = { .fd = fd };
	struct output *output;
	const char *failure;
	unsigned int i;

	for (i = 0; ; i++) {
		failure = card_find(&card, i);
		if (!card.connector)
			return i;

		if (!failure)
			failure = card_draw(&card, card_pixel, card.modes[0].hdisplay,
					    card.modes[0].vdisplay);

		output = must(malloc(sizeof(*output)));
		*output = (struct output) { outputs, card, must(strdup(path)), false };
		outputs = output;
		check(output, failure);
	}
}

static void find_outputs(void)
{
	glob_t found;
	size_t i;

	if (glob("/dev/dri/card*", 0, NULL, &found))
		return;

	for (i = 0; i < found.gl_pathc; i++) {
		int fd = open(found.gl_pathv[i], O_RDWR | O_CLOEXEC);

		if (fd < 0)
			problem("cannot open %s (%s)", found.gl_pathv[i], strerror(errno));
		else if (!add_outputs(fd, found.gl_pathv[i]))
			close(fd);
	}
	globfree(&found);
}

/* Without debugfs, any panel may be. */
static bool any_panel_is(const char *step)
{
	bool seen = false;
	glob_t found;
	size_t i;

	if (glob(PANEL_STATES, 0, NULL, &found))
		return true;

	for (i = 0; i < found.gl_pathc && !seen; i++) {
		char *state = read_file(found.gl_pathv[i], NULL);

		seen = !state || strstr(state, step);
		free(state);
	}
	globfree(&found);

	return seen;
}

/* With a @step, only for as long as a panel is at it. */
static void wait_for(int ms, const char *step)
{
	for (; ms > 0 && !interrupted && (!step || any_panel_is(step)); ms -= POLL_MS)
		usleep(POLL_MS * 1000);
}

/* Returns whether any output obeyed. */
static bool switch_outputs(bool on)
{
	struct output *output;
	bool any = false;

	for (output = outputs; output && !interrupted; output = output->next) {
		if (output->failed)
			continue;

		check(output, card_show(&output->card, on ? &output->card.modes[0] : NULL));
		any |= !output->failed;
	}
	if (!any)
		return false;

	if (on) {
		wait_for(LONGEST_SPAN_MS, "step: settling");
		wait_for(LIT_MS, NULL);
	} else {
		wait_for(LONGEST_SPAN_MS, "step: stopping");
	}

	return !interrupted;
}

/* Returns whether it got as far as the state of a lit panel. */
bool cycle_panels(void)
{
	bool lit = false;

	find_outputs();
	if (!outputs) {
		problem("no display controller in /dev/dri has an LVDS connector; %s",
			"a driver between it and the panel is missing or has not bound");
		return false;
	}

	/*
	 * A console may have the panel lit, and closing would not darken it. Each "on"
	 * comes as soon as the supply is cut, so that the driver has to keep the off time.
	 */
	tracing_start();
	if (switch_outputs(false) && switch_outputs(true) && switch_outputs(false) &&
	    switch_outputs(true)) {
		state_write_drivers("lit");
		state_write_suppliers("lit");
		lit = true;
		switch_outputs(false);
	}
	tracing_finish();
	state_write_drivers("after");

	return lit;
}
