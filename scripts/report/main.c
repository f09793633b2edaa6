// SPDX-License-Identifier: GPL-2.0-only
/* lvds-tv-report: cycles the panel, and gathers what happened into one file. */

#include <errno.h>
#include <fcntl.h>
#include <getopt.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "../card/version.h"
#include "report.h"

static const char usage[] =
	"usage: lvds-tv-report [-a] [FILE]\n"
	"Shows the test card twice on each LVDS panel, and writes a report that\n"
	"lvds-tv-check reads. Run it as root, with no other program on the display.\n"
	"  FILE        a new file (lvds-tv-report.txt), or - for standard output\n"
	"  -a          keep the whole kernel log, not only the lines about the display\n"
	"  -h, --help  show this help and exit\n"
	"  --version   show the version and exit\n"
	"Exit status: 0 for a whole report, 1 if it lacks a part, 2 if writing it failed.\n";

static const struct option long_options[] = {
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	{ }
};

/* A change that an older lvds-tv-check would misread needs a new number. */
static const char header[] =
	"lvds-tv-report format 1\n"
	"This holds the board's model, the kernel's version, the display's device-tree\n"
	"nodes, the state of its drivers and of all clocks, regulators, GPIOs and PWMs,\n"
	"a trace of the power sequence, and %s.\n"
	"Read it before you share it. To judge it, run lvds-tv-check on it.\n";

atomic_int interrupted;

static void interrupt(int number)
{
	interrupted = number;
}

static void catch_signals(void)
{
	struct sigaction action = { .sa_handler = interrupt, .sa_flags = SA_RESTART };

	sigaction(SIGHUP, &action, NULL);
	sigaction(SIGINT, &action, NULL);
	sigaction(SIGQUIT, &action, NULL);
	sigaction(SIGTERM, &action, NULL);
	sigaction(SIGPIPE, &action, NULL);
}

static bool redirect_output(const char *path)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_EXCL, 0644);

	if (fd >= 0 && dup2(fd, STDOUT_FILENO) >= 0)
		return true;

	fprintf(stderr, "lvds-tv-report: cannot create %s (%s); name %s\n", path, strerror(errno),
		errno == EEXIST ? "another file, or remove that one" :
				  "a file in a folder that can be written, such as /tmp");

	return false;
}

static int write_report(bool whole_log)
{
	struct node *root = tree_load();
	bool bound;

	printf(header, whole_log ? "the whole kernel log" :
				   "the kernel log's lines about the display");
	nodes_choose(root);
	devices_find(root);
	state_write_system(root);
	bound = devices_write(root);
	dts_write(root);
	state_write_drivers("before");

	if (!bound)
		problem(PANEL_DRIVER " has no panel, so none was cycled; %s",
			"the devices and the log in the report say why");
	if (!bound || !cycle_panels())
		state_write_suppliers("after");
	if (interrupted)
		problem("interrupted (%s); run it again for a whole trace", strsignal(interrupted));

	log_write(root, whole_log);

	return finish_report();
}

int main(int argc, char **argv)
{
	const char *path = "lvds-tv-report.txt";
	bool to_file, whole_log = false;
	int option, status;

	while ((option = getopt_long(argc, argv, "ah", long_options, NULL)) != -1) {
		switch (option) {
		case 'a':
			whole_log = true;
			break;
		case 'h':
			fputs(usage, stdout);
			return 0;
		case 'V':
			puts("lvds-tv-report " LVDS_TV_VERSION);
			return 0;
		default:
			fputs(usage, stderr);
			return 2;
		}
	}
	if (optind < argc)
		path = argv[optind++];
	if (optind < argc) {
		fprintf(stderr, "lvds-tv-report: \"%s\" is a second file\n%s", argv[optind], usage);
		return 2;
	}
	if (geteuid()) {
		fputs("lvds-tv-report: tracing needs root; run it with sudo\n", stderr);
		return 2;
	}

	catch_signals();
	to_file = strcmp(path, "-");
	if (to_file && !redirect_output(path))
		return 2;

	status = write_report(whole_log);
	if (to_file && status != 2)
		fprintf(stderr, "Wrote %s%s\n", path, status ? ", with what could be had" : "");

	return status;
}
