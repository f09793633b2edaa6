// SPDX-License-Identifier: GPL-2.0-only
/* The kernel log's lines about the display. Others may hold names and addresses. */

#define _GNU_SOURCE
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/klog.h>

#include "report.h"

#define SYSLOG_ACTION_READ_ALL		3
#define SYSLOG_ACTION_SIZE_BUFFER	10

/* What follows the priority and the stamps. */
static const char *message_of(const char *line)
{
	line += strspn(line, "<0123456789>");
	while (line[0] == '[' && strchr(line, ']'))
		line = strchr(line, ']') + 1;

	return line;
}

static bool is_about_display(const char *line, const struct node *root)
{
	static const char *const words[] = { "lvds", "lg-tv", "panel", "backlight", "drm" };
	const struct node *node;
	bool named = false;
	size_t i;

	/* These quote command lines, or list init's, which may have one of the words. */
	if (strcasestr(line, "command line") || strstr(line, "audit") ||
	    !strncmp(message_of(line), "    ", 4))
		return false;

	for (i = 0; i < COUNT(words); i++)
		if (strcasestr(line, words[i]))
			return true;

	for (node = root; node && !named; node = tree_next(node)) {
		if (node->device && node->detail == WHOLE) {
			char *name = text_of(" %s:", basename(node->device));

			named = strstr(line, name);
			free(name);
		}
	}

	return named;
}

void log_write(const struct node *root, bool whole)
{
	int size = klogctl(SYSLOG_ACTION_SIZE_BUFFER, NULL, 0);
	char *line, *log = NULL;

	if (size > 0) {
		/* The buffer holds the lines without their times. */
		size *= 4;
		log = must(calloc(1, size + 1));
		size = klogctl(SYSLOG_ACTION_READ_ALL, log, size);
	}
	if (size < 0 || !log) {
		problem("cannot read the kernel log (%s); add the output of dmesg",
			strerror(errno));
		free(log);
		return;
	}

	section("log", whole ? "whole" : "display");
	for (line = strtok(log, "\n"); line; line = strtok(NULL, "\n"))
		if (whole || is_about_display(line, root))
			puts(line);
	free(log);
}
