// SPDX-License-Identifier: GPL-2.0-only
/* The descriptors and the mode check. Every figure here is from a datasheet. */

#include <linux/math64.h>

#include "panel-helpers.h"

/* As the datasheets have them: per link, in Hz and in mHz. 0 is no limit. */
struct sheet_window {
	u32 clock[2], htotal[2], vtotal[2], line[2], frame[2];
};

static const struct sheet {
	const char *name;
	u16 width, height, links;
	struct sheet_window windows[2];
	u32 millihz[5];
} sheets[] = {
	{ LTA230, 1366, 768, 1, {
		{ { 72000000, 85000000 }, { 1460, 2000 }, { 780, 1200 },
		  { 44000, 53000 }, { 48000, 66000 } },
	}, { 59887, 60000, 50000, 48001, 59940 } },
	{ LSC400, 1920, 1080, 2, {
		/* Assumed: 0.5 % around 74.25 MHz. */
		{ { 73878750, 74621250 }, { 1100, 1100 }, { 1125, 1125 } },
	}, { 60000, 59940 } },
	{ LC320, 1920, 1080, 4, {
		{ { 66970000, 78000000 }, { 520, 680 }, { 1100, 1166 },
		  { 121800, 140000 }, { 108000, 122000 } },
		{ { 66970000, 78000000 }, { 520, 680 }, { 1308, 1380 },
		  { 121800, 140000 }, { 95000, 104000 } },
	}, { 120000, 119880, 100000 } },
	{ LC420, 1920, 1080, 4, {
		{ { 66970000, 75000000 }, { 520, 680 }, { 1090, 1166 },
		  { 121800, 136400 }, { 108200, 123000 } },
		{ { 66970000, 75000000 }, { 520, 680 }, { 1308, 1380 },
		  { 121800, 140000 }, { 90200, 103700 } },
	}, { 120000, 119880, 100000 } },
	{ V400, 1920, 1080, 4, {
		/* Assumed: 0.5 % around 120 and 100 Hz. */
		{ { 60000000, 80000000 }, { 525, 575 }, { 1115, 1135 }, { }, { 119400, 120600 } },
		{ { 60000000, 80000000 }, { 525, 575 }, { 1115, 1135 }, { }, { 99500, 100500 } },
	}, { 120000, 119880, 100000 } },
};

KUNIT_ARRAY_PARAM_DESC(sheets, sheets, name);

static bool within(const u32 range[2], u64 dividend, u64 divisor)
{
	return !range[1] || (dividend >= range[0] * divisor && dividend <= range[1] * divisor);
}

static bool sheet_allows(const struct sheet *sheet, const struct drm_display_mode *mode)
{
	u64 clock = div_u64(1000ULL * mode->clock, sheet->links);
	u32 htotal = mode->htotal / sheet->links;
	const struct sheet_window *w;

	for (w = sheet->windows; w < sheet->windows + 2 && w->clock[0]; w++)
		if (htotal * sheet->links == mode->htotal && within(w->clock, clock, 1) &&
		    within(w->htotal, htotal, 1) && within(w->vtotal, mode->vtotal, 1) &&
		    within(w->line, clock, htotal) &&
		    within(w->frame, 1000 * clock, (u64)htotal * mode->vtotal))
			return true;

	return false;
}

static void offered_modes_have_the_exact_rates(struct kunit *test)
{
	const struct sheet *sheet = test->param_value;
	const struct lvds_tv_desc *desc = desc_of(test, sheet->name);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(sheet->millihz) && sheet->millihz[i]; i++) {
		const struct drm_display_mode *mode = &desc->modes[i];

		KUNIT_ASSERT_LT(test, i, desc->num_modes);
		KUNIT_EXPECT_EQ(test, mode->hdisplay, sheet->width);
		KUNIT_EXPECT_EQ(test, mode->vdisplay, sheet->height);
		KUNIT_EXPECT_TRUE(test, sheet_allows(sheet, mode));
		KUNIT_EXPECT_EQ(test, sheet->millihz[i],
				DIV_ROUND_CLOSEST_ULL(1000000ULL * mode->clock,
						      mode->htotal * mode->vtotal));
	}

	KUNIT_EXPECT_EQ(test, desc->num_modes, i);
}

static void expect_consistent(struct kunit *test, const char *name, const struct lvds_tv_desc *desc)
{
	unsigned int i;

	KUNIT_ASSERT_TRUE_MSG(test, desc->num_modes && desc->num_ranges && desc->num_bus_formats,
			      "%s needs modes, ranges and bus_formats", name);
	KUNIT_ASSERT_TRUE_MSG(test, desc->links == 1 || desc->links == 2 || desc->links == 4,
			      "%s needs 1, 2 or 4 links", name);

	for (i = 0; i < desc->num_bus_formats; i++)
		KUNIT_EXPECT_LT_MSG(test, lvds_tv_mapping_id(desc->bus_formats[i]),
				    LVDS_TV_NUM_MAPPINGS, "%s: not an LVDS bus format", name);

	for (i = 0; i < desc->num_modes; i++) {
		struct drm_display_mode mode = desc->modes[i];
		struct lvds_tv_reason why = { };

		KUNIT_EXPECT_EQ_MSG(test, lvds_tv_check_mode(desc, &mode, &why), MODE_OK,
				    "%s: %s", name, why.text);
		KUNIT_EXPECT_EQ(test, mode.hsync_start % desc->links, 0);
		KUNIT_EXPECT_EQ(test, mode.hsync_end % desc->links, 0);
		KUNIT_EXPECT_LT(test, mode.hsync_end, mode.htotal);
		KUNIT_EXPECT_LT(test, mode.vsync_end, mode.vtotal);

		/* A source may round the clock down. */
		mode.clock--;
		KUNIT_EXPECT_EQ_MSG(test, lvds_tv_check_mode(desc, &mode, &why), MODE_OK,
				    "%s: %s", name, why.text);
	}
}

/* Covers a descriptor that is added later, too. */
static void every_descriptor_is_consistent(struct kunit *test)
{
	const struct of_device_id *id;

	for (id = lvds_tv_of_match; id->compatible[0]; id++)
		if (strcmp(id->compatible, GENERIC))
			expect_consistent(test, id->compatible, id->data);
}

/* A mode on a limit, and the step that takes it just past. */
static const struct edge {
	const char *name, *compatible;
	int khz, htotal, vtotal;
	int d_khz, d_htotal, d_vtotal;
	const char *reason;
} edges[] = {
	{ "lowest clock", LTA230, 72000, 1500, 800, -1, 0, 0,
	  "pixel clock is 71.999 MHz, allowed is 72.000 MHz to 85.000 MHz" },
	{ "highest clock", LTA230, 85000, 1700, 800, 1, 0, 0, "clock is 85.001" },
	{ "shortest line", LTA230, 73000, 1460, 800, 0, -1, 0,
	  "htotal is 1459, allowed is 1460 to 2000" },
	{ "fewest lines", LTA230, 78000, 1624, 780, 0, 0, -1, "vtotal is 779" },
	{ "lowest line rate", LTA230, 74800, 1700, 800, -1, 0, 0, "line rate is 43.999 kHz" },
	{ "highest line rate", LTA230, 79500, 1500, 900, 1, 0, 0, "line rate is 53.001 kHz" },
	{ "lowest frame rate", LTA230, 78000, 1625, 1000, -1, 0, 0, "frame rate is 47.999 Hz" },
	{ "highest frame rate", LTA230, 79200, 1500, 800, 1, 0, 0, "frame rate is 66.001 Hz" },
	{ "tolerance below", LSC400, 147758, 2200, 1125, -1, 0, 0, "clock is 147.757" },
	{ "tolerance above", LSC400, 149242, 2200, 1125, 1, 0, 0, "clock is 149.243" },
	{ "fixed total", LSC400, 148500, 2200, 1125, 0, 2, 0, "htotal is 2202, allowed is 2200" },
	{ "odd total", LSC400, 148500, 2200, 1125, 0, -1, 0,
	  "htotal is 2199, which 2 links do not divide: use 2198 or 2200" },
	{ "total of two on four", LC320, 297000, 2200, 1125, 0, 2, 0, "use 2200 or 2204" },
	{ "LED lowest clock", LC320, 267880, 2080, 1125, -1, 0, 0, "clock is 267.879" },
	{ "LED highest clock", LC320, 312000, 2400, 1125, 1, 0, 0, "clock is 312.001" },
	{ "LED shortest line", LC320, 280000, 2080, 1125, 0, -4, 0, "htotal is 2076" },
	{ "LED NTSC start", LC320, 290000, 2200, 1100, 0, 0, -1, "vtotal is 1099" },
	{ "LED NTSC end", LC320, 297000, 2200, 1166, 0, 0, 1,
	  "vtotal is 1167, allowed is 1100 to 1166 or 1308 to 1380" },
	{ "LED PAL start", LC320, 297000, 2200, 1308, 0, 0, -1, "vtotal is 1307" },
	{ "LED PAL end", LC320, 297000, 2200, 1380, 0, 0, 1, "vtotal is 1381" },
	{ "LED lowest line rate", LC320, 267960, 2200, 1100, -1, 0, 0, "line rate is 121.799" },
	{ "LED highest line rate", LC320, 308000, 2200, 1160, 1, 0, 0, "line rate is 140.001" },
	{ "LED NTSC slowest", LC320, 273240, 2200, 1150, -1, 0, 0, "frame rate is 107.999" },
	{ "LED NTSC fastest", LC320, 301950, 2200, 1125, 1, 0, 0, "frame rate is 122.001" },
	{ "LED PAL slowest", LC320, 282150, 2200, 1350, -1, 0, 0,
	  "frame rate is 94.999 Hz, allowed is 95.000 Hz to 104.000 Hz" },
	{ "LED PAL fastest", LC320, 303160, 2200, 1325, 1, 0, 0, "frame rate is 104.001" },
	{ "CCFL highest clock", LC420, 300000, 2240, 1125, 1, 0, 0, "clock is 300.001" },
	{ "CCFL NTSC start", LC420, 290000, 2200, 1090, 0, 0, -1, "vtotal is 1089" },
	{ "CCFL NTSC line rate", LC420, 286440, 2100, 1125, 1, 0, 0, "line rate is 136.401" },
	{ "CCFL PAL line rate", LC420, 294000, 2100, 1360, 1, 0, 0, "line rate is 140.001" },
	{ "CCFL NTSC slowest", LC420, 273746, 2200, 1150, -1, 0, 0, "frame rate is 108.199" },
	{ "CCFL NTSC fastest", LC420, 297660, 2200, 1100, 1, 0, 0, "frame rate is 123.001" },
	{ "CCFL PAL slowest", LC420, 272855, 2200, 1375, -1, 0, 0, "frame rate is 90.199" },
	{ "CCFL PAL fastest", LC420, 288545, 2100, 1325, 1, 0, 0, "frame rate is 103.701" },
	{ "open cell lowest clock", V400, 240000, 2140, 1120, -1, 0, 0, "clock is 239.999" },
	{ "open cell shortest line", V400, 283500, 2100, 1125, 0, -4, 0, "htotal is 2096" },
	{ "open cell longest line", V400, 310500, 2300, 1125, 0, 4, 0, "htotal is 2304" },
	{ "open cell fewest lines", V400, 294360, 2200, 1115, 0, 0, -1, "vtotal is 1114" },
	{ "open cell most lines", V400, 299640, 2200, 1135, 0, 0, 1, "vtotal is 1136" },
	{ "open cell between its rates", V400, 295515, 2200, 1125, -1, 0, 0,
	  "119.399 Hz, allowed is 119.400 Hz to 120.600 Hz or 99.500 Hz to 100.500 Hz" },
};

KUNIT_ARRAY_PARAM_DESC(edges, edges, name);

static void a_limit_ends_at_its_edge(struct kunit *test)
{
	const struct edge *e = test->param_value;
	const struct lvds_tv_desc *desc = desc_of(test, e->compatible);
	struct drm_display_mode mode = mode_of(e->khz, desc->modes[0].hdisplay, e->htotal,
					       desc->modes[0].vdisplay, e->vtotal);
	struct lvds_tv_reason why = { };

	KUNIT_EXPECT_EQ_MSG(test, lvds_tv_check_mode(desc, &mode, &why), MODE_OK, "%s", why.text);

	mode.clock += e->d_khz;
	mode.htotal += e->d_htotal;
	mode.vtotal += e->d_vtotal;
	KUNIT_EXPECT_NE(test, lvds_tv_check_mode(desc, &mode, &why), MODE_OK);
	expect_text(test, why.text, e->reason);
}

static void extreme_modes_are_refused(struct kunit *test)
{
	static const int clocks[] = { INT_MIN, -1, 0, 297000, 297000 + 4294967, INT_MAX };
	static const u16 totals[] = { 0, 4, 65532, 65535 };
	const struct sheet *sheet = test->param_value;
	const struct lvds_tv_desc *desc = desc_of(test, sheet->name);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(clocks) * 16; i++) {
		struct drm_display_mode mode = mode_of(clocks[i / 16], sheet->width, totals[i % 4],
						       sheet->height, totals[i / 4 % 4]);
		struct lvds_tv_reason why = { };

		KUNIT_EXPECT_NE(test, lvds_tv_check_mode(desc, &mode, &why), MODE_OK);
	}
}

static void other_sizes_scans_and_missing_sync_are_refused(struct kunit *test)
{
	const struct lvds_tv_desc *desc = desc_of(test, LTA230);
	struct drm_display_mode mode = mode_of(78000, 1360, 1624, 768, 802);
	struct lvds_tv_reason why = { };

	KUNIT_EXPECT_EQ(test, lvds_tv_check_mode(desc, &mode, &why), MODE_ONE_SIZE);
	expect_text(test, why.text, "1360x768, allowed is 1366x768");

	mode = mode_of(78000, 1366, 1624, 768, 802);
	mode.flags = DRM_MODE_FLAG_INTERLACE;
	KUNIT_EXPECT_EQ(test, lvds_tv_check_mode(desc, &mode, &why), MODE_BAD);

	mode.flags = 0;
	mode.vsync_end = mode.vsync_start;
	KUNIT_EXPECT_EQ(test, lvds_tv_check_mode(desc, &mode, &why), MODE_HSYNC_NARROW);
}

static u32 random_near(struct rnd_state *random, const u32 range[2])
{
	return random_between(random, range[0] - range[0] / 1000 - 1,
			      range[1] + range[1] / 1000 + 1);
}

static void a_mode_passes_exactly_if_the_datasheet_allows_it(struct kunit *test)
{
	const struct sheet *sheet = test->param_value;
	const struct lvds_tv_desc *desc = desc_of(test, sheet->name);
	unsigned int i, allowed = 0;
	struct rnd_state random;

	prandom_seed_state(&random, 1);
	for (i = 0; i < 4000; i++) {
		const struct sheet_window *w = &sheet->windows[i % 2 && sheet->windows[1].clock[0]];
		u32 khz = random_near(&random, w->clock) * sheet->links / 1000;
		u32 htotal = random_near(&random, w->htotal) * sheet->links + !(i % 16);
		struct drm_display_mode mode = mode_of(khz, sheet->width, htotal, sheet->height,
						       random_near(&random, w->vtotal));
		struct lvds_tv_reason why = { };

		allowed += sheet_allows(sheet, &mode);
		KUNIT_ASSERT_EQ_MSG(test, lvds_tv_check_mode(desc, &mode, &why) == MODE_OK,
				    sheet_allows(sheet, &mode), DRM_MODE_FMT, DRM_MODE_ARG(&mode));
	}

	KUNIT_EXPECT_GT(test, allowed, 50);
	KUNIT_EXPECT_LT(test, allowed, 3950);
}

static struct kunit_case panel_modes_cases[] = {
	KUNIT_CASE_PARAM(offered_modes_have_the_exact_rates, sheets_gen_params),
	KUNIT_CASE(every_descriptor_is_consistent),
	KUNIT_CASE_PARAM(a_limit_ends_at_its_edge, edges_gen_params),
	KUNIT_CASE_PARAM(extreme_modes_are_refused, sheets_gen_params),
	KUNIT_CASE(other_sizes_scans_and_missing_sync_are_refused),
	KUNIT_CASE_PARAM(a_mode_passes_exactly_if_the_datasheet_allows_it, sheets_gen_params),
	{ }
};

static struct kunit_suite panel_modes_suite = {
	.name = "lvds_tv_modes",
	.test_cases = panel_modes_cases,
};

kunit_test_suite(panel_modes_suite);
