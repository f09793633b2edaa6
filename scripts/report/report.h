/* SPDX-License-Identifier: GPL-2.0-only */
/* lvds-tv-report needs libc only. scripts/lvds_tv/report.py reads what it writes. */

#ifndef REPORT_H
#define REPORT_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>

#define DEBUGFS		"/sys/kernel/debug"
#define DEVICE_TREE	"/sys/firmware/devicetree/base"
#define PANEL_DRIVER	"panel-lvds-tv"
#define PANEL_STATES	DEBUGFS "/" PANEL_DRIVER "/*"

#define COUNT(array)	(sizeof(array) / sizeof((array)[0]))

/* How much of a node the report shows. */
enum detail { HIDDEN, OUTLINE, WHOLE };

struct property {
	struct property *next;
	char *name;
	char *value;
	size_t size;
};

struct node {
	struct node *parent, *children, *next;
	struct property *properties;
	char *name;
	char *path;
	enum detail detail;
	/* The folder in sysfs of the node's device, if it has one. */
	char *device;
};

/* main.c */
extern atomic_int interrupted;

/* output.c: the report goes to standard output. */
void *must(void *allocated);
char *text_of(const char *format, ...);
char *read_file(const char *path, size_t *size);
void section(const char *name, const char *subject);
void copy_files(const char *name, const char *pattern);
void problem(const char *format, ...);
void save_so_far(void);
int finish_report(void);

/* tree.c */
struct node *tree_load(void);
struct node *tree_next(const struct node *node);
const struct property *tree_property(const struct node *node, const char *name);
unsigned int tree_cell(const struct property *property, size_t index);
struct node *tree_target(const struct node *from, const struct property *property, size_t *index);

/* nodes.c */
void nodes_choose(struct node *root);

/* dts.c */
void dts_write(const struct node *root);

/* devices.c */
void devices_find(struct node *root);
bool devices_write(const struct node *root);

/* state.c */
void state_write_system(const struct node *root);
void state_write_drivers(const char *moment);
void state_write_suppliers(const char *moment);

/* tracing.c */
void tracing_start(void);
void tracing_finish(void);

/* cycle.c */
bool cycle_panels(void);

/* log.c */
void log_write(const struct node *root, bool whole);

#endif
