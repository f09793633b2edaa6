// SPDX-License-Identifier: GPL-2.0-only
/*
 * The tests' KMS client. It takes a command a line and answers "ok" or the
 * error, so a long test starts no process for each step:
 *
 *   open NAME | close NAME | off NAME | sleep - MS
 *   on NAME [KHZ HTOTAL VTOTAL]	the preferred mode, or one with these values
 *   killed NAME MS			another client, killed MS into its commit
 *   next NAME				the client exits, and another takes over at once
 *   modes NAME				answers with each mode's KHZ HTOTAL VTOTAL
 *   probe NAME				has the kernel ask for modes anew, and keeps the card open
 *   together NAME 1|0			both outputs of a rig,card, in one commit
 *   fifo - PRIORITY			run at this real-time priority from now on
 *   hog - PRIORITY MS			keep the CPU busy; priority 0 is a normal one
 */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "../../scripts/card/card.h"
#include "together.h"

#define MAX_PIPELINES	64

static struct {
	char name[16];
	struct card_output output;
} pipelines[MAX_PIPELINES];

static int control;

static struct card_output *output_of(const char *name)
{
	int i = 0;

	while (i < MAX_PIPELINES - 1 && pipelines[i].name[0] && strcmp(pipelines[i].name, name))
		i++;
	snprintf(pipelines[i].name, sizeof(pipelines[i].name), "%s", name);

	return &pipelines[i].output;
}

static void close_output(struct card_output *output)
{
	if (output->fd > 0)
		close(output->fd);
	output->fd = 0;
}

static const char *open_card(struct card_output *output, const char *name)
{
	char path[96];
	glob_t found;

	snprintf(path, sizeof(path), "/sys/bus/platform/devices/*%s-*/drm/card*", name);
	if (glob(path, 0, NULL, &found))
		return "no display controller";

	snprintf(path, sizeof(path), "/dev/dri%s", strrchr(found.gl_pathv[0], '/'));
	globfree(&found);

	return card_open(output, path);
}

static const char *open_output(struct card_output *output, const char *name)
{
	const char *failure;

	if (output->fd > 0)
		return NULL;

	failure = open_card(output, name) ?:
		  card_draw(output, card_pixel, output->modes[0].hdisplay,
			    output->modes[0].vdisplay);
	if (failure)
		close_output(output);

	return failure;
}

static const char *commit(struct card_output *output, const char *name,
			  const struct drm_mode_modeinfo *mode)
{
	const char *failure;

	dprintf(control, "mark %s.%s", name, mode ? "on" : "off");
	failure = card_show(output, mode);
	dprintf(control, "mark %s.%s-done", name, mode ? "on" : "off");

	return failure;
}

static const char *kill_in_commit(struct card_output *output, const char *name, int ms)
{
	int ready[2];
	pid_t child;
	char byte;

	close_output(output);
	if (pipe(ready))
		return "no pipe";

	child = fork();
	if (!child) {
		const char *failure = open_output(output, name);

		close(ready[1]);
		if (!failure)
			commit(output, name, &output->modes[output->num_modes - 1]);
		pause();
	}

	close(ready[1]);
	if (child < 0 || read(ready[0], &byte, 1))
		return "no child";
	close(ready[0]);

	usleep(ms * 1000);
	dprintf(control, "mark %s.kill", name);
	kill(child, SIGKILL);
	waitpid(child, NULL, 0);

	return NULL;
}

/* The next player has drawn its first frame by the time that the last one exits. */
static const char *hand_over(struct card_output *output, const char *name)
{
	struct card_output next = { 0 };
	const char *failure = open_output(&next, name);

	if (failure)
		return failure;

	close_output(output);
	*output = next;
	if (ioctl(output->fd, DRM_IOCTL_SET_MASTER, 0))
		return "the display is still taken";

	return commit(output, name, &output->modes[0]);
}

/* With no frame buffer to lose, the outputs stay as they are when the card is closed. */
static const char *switch_together(struct card_output *output, const char *name, bool on)
{
	const char *failure = open_card(output, name) ?: commit_together(output->fd, on);

	close_output(output);

	return failure;
}

static const char *list_modes(const struct card_output *output)
{
	unsigned int i;

	for (i = 0; i < output->num_modes; i++)
		printf("%u %u %u, ", output->modes[i].clock, output->modes[i].htotal,
		       output->modes[i].vtotal);

	return NULL;
}

static const char *set_priority(int priority)
{
	struct sched_param param = { .sched_priority = priority };

	return priority && sched_setscheduler(0, SCHED_FIFO, &param) ? "no such priority" : NULL;
}

static long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

static const char *hog(int ms)
{
	long long end = now_ms() + ms;
	int i;

	while (now_ms() < end)
		for (i = 0; i < 100000; i++)
			asm("");

	return NULL;
}

static const char *obey(const char *line)
{
	int first = 0, htotal = 0, vtotal = 0;
	struct drm_mode_modeinfo mode;
	struct card_output *output;
	char verb[16], name[16];
	const char *failure;

	if (sscanf(line, "%15s %15s %d %d %d", verb, name, &first, &htotal, &vtotal) < 2)
		return "no command";

	if (!strcmp(verb, "sleep"))
		return usleep(first * 1000) ? "woken" : NULL;

	if (!strcmp(verb, "fifo"))
		return set_priority(first);

	if (!strcmp(verb, "hog"))
		return set_priority(first) ?: hog(htotal);

	output = output_of(name);
	if (!strcmp(verb, "killed"))
		return kill_in_commit(output, name, first);

	if (!strcmp(verb, "together"))
		return switch_together(output, name, first);

	if (!strcmp(verb, "probe"))
		return output->fd > 0 ? card_find(output, 0) : open_card(output, name);

	if (!strcmp(verb, "close")) {
		close_output(output);
		return NULL;
	}

	failure = open_output(output, name);
	if (failure || !strcmp(verb, "open"))
		return failure;

	if (!strcmp(verb, "next"))
		return hand_over(output, name);

	if (!strcmp(verb, "modes"))
		return list_modes(output);

	mode = output->modes[0];
	if (first) {
		mode.clock = first;
		mode.htotal = htotal;
		mode.vtotal = vtotal;
	}

	return commit(output, name, strcmp(verb, "off") ? &mode : NULL);
}

int main(void)
{
	char line[96];

	control = open("/sys/kernel/debug/rig/control", O_WRONLY);
	while (fgets(line, sizeof(line), stdin)) {
		puts(obey(line) ?: "ok");
		fflush(stdout);
	}

	return 0;
}
