// SPDX-License-Identifier: GPL-2.0-only
/* The report's sections, and the list of what could not be gathered. */

#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "report.h"

static char *problems;
static int write_error;

void *must(void *allocated)
{
	if (!allocated) {
		fputs("lvds-tv-report: out of memory, so the report is cut short\n", stderr);
		exit(2);
	}

	return allocated;
}

char *text_of(const char *format, ...)
{
	va_list values;
	char *text;
	int length;

	va_start(values, format);
	length = vasprintf(&text, format, values);
	va_end(values);

	return must(length < 0 ? NULL : text);
}

/* Ends the data with a NUL, which @size does not count. On failure, sets errno. */
char *read_file(const char *path, size_t *size)
{
	int error, fd = open(path, O_RDONLY | O_CLOEXEC);
	const size_t chunk = 4096;
	char *data = NULL;
	size_t used = 0;
	ssize_t got;

	if (fd < 0)
		return NULL;

	do {
		data = must(realloc(data, used + chunk + 1));
		got = read(fd, data + used, chunk);
		if (got > 0)
			used += got;
	} while (got > 0);

	error = errno;
	close(fd);
	if (got < 0) {
		free(data);
		errno = error;
		return NULL;
	}

	data[used] = '\0';
	if (size)
		*size = used;

	return must(realloc(data, used + 1));
}

void section(const char *name, const char *subject)
{
	printf("\n@@ %s%s%s @@\n", name, subject ? " " : "", subject ?: "");
}

/* A section for each file that matches. */
void copy_files(const char *name, const char *pattern)
{
	glob_t found;
	size_t i;

	if (glob(pattern, 0, NULL, &found))
		return;

	for (i = 0; i < found.gl_pathc; i++) {
		char *text = read_file(found.gl_pathv[i], NULL);

		if (!text) {
			problem("cannot read %s (%s)", found.gl_pathv[i], strerror(errno));
			continue;
		}
		section(name, found.gl_pathv[i]);
		fputs(text, stdout);
		free(text);
	}
	globfree(&found);
}

void problem(const char *format, ...)
{
	char text[512], *earlier = problems;
	va_list values;

	va_start(values, format);
	vsnprintf(text, sizeof(text), format, values);
	va_end(values);

	problems = text_of("%slvds-tv-report: %s\n", earlier ?: "", text);
	free(earlier);
}

/* A board that is being brought up may hang at the next step. */
void save_so_far(void)
{
	if (fflush(stdout) || (fsync(STDOUT_FILENO) && errno != EINVAL && errno != EROFS))
		write_error = errno;
}

/* Returns the exit status. */
int finish_report(void)
{
	section("problems", NULL);
	fputs(problems ?: "", stdout);
	section("end", NULL);
	save_so_far();

	/* Only now, as a serial console shows these amid the report. */
	fputs(problems ?: "", stderr);

	if (write_error || ferror(stdout)) {
		fprintf(stderr, "lvds-tv-report: the report is cut short (%s); %s\n",
			strerror(write_error ?: EIO), "write it to another place");
		return 2;
	}

	return !!problems;
}
