// SPDX-License-Identifier: GPL-2.0-only
/* What the panel offers a splitter. include/drm/lvds_tv_sink.h describes each call. */

#include "lvds-tv.h"

static void lvds_tv_sink_attach(struct lvds_tv_sink *sink, struct lvds_tv_transmitter *transmitter)
{
	struct lvds_tv *tv = sink_to_lvds_tv(sink);

	rt_mutex_lock(&tv->lock);
	tv->transmitter = transmitter;
	tv->config.wiring.early_source = transmitter->ungated &&
					 !tv->config.node.gives_source_delay;
	if (!transmitter->found_running)
		lvds_tv_warn_if_no_logo(tv);
	rt_mutex_unlock(&tv->lock);
}

static void lvds_tv_sink_detach(struct lvds_tv_sink *sink)
{
	struct lvds_tv *tv = sink_to_lvds_tv(sink);

	lvds_tv_sequence_finish_cut(tv);

	rt_mutex_lock(&tv->lock);
	tv->transmitter = NULL;
	rt_mutex_unlock(&tv->lock);
}

static bool lvds_tv_sink_shares_supply(struct lvds_tv_sink *sink, struct device_node *regulator)
{
	return lvds_tv_of_shares_supply(sink_to_lvds_tv(sink)->panel.dev->of_node, regulator);
}

static enum drm_mode_status lvds_tv_sink_mode_valid(struct lvds_tv_sink *sink,
						    const struct drm_display_mode *mode)
{
	return lvds_tv_warn_of_mode(sink_to_lvds_tv(sink), mode, "refused");
}

static bool lvds_tv_sink_takes_data(struct lvds_tv_sink *sink)
{
	return lvds_tv_sequence_takes_data(sink_to_lvds_tv(sink));
}

static void lvds_tv_sink_prepare_early(struct lvds_tv_sink *sink)
{
	struct lvds_tv *tv = sink_to_lvds_tv(sink);

	/*
	 * If the node says that the source waits for prepare, that is soon enough.
	 * But a transmitter on our supply is about to enable it, and must not be first.
	 */
	if (tv->config.wiring.early_source || tv->transmitter->release_supply)
		lvds_tv_sequence_prepare(tv, LVDS_TV_AFTER_PREPARE);
}

/*
 * A commit prepares all of a card's outputs before it enables any, and disables all
 * before it unprepares any. Another output's waits would then fall inside our maxima.
 * Behind a splitter with a gate we can avoid that: the panel powers up as the splitter
 * starts, and down as it stops. Followers rule this out, since they go by prepare.
 */
bool lvds_tv_splitter_leads(struct lvds_tv *tv)
{
	return tv->transmitter && !tv->transmitter->ungated &&
	       READ_ONCE(tv->pipeline.shares_card) && !lvds_tv_has_followers(tv);
}

/* If a follower has come since prepare, the panel needs its power all the same. */
static void lvds_tv_sink_before_start(struct lvds_tv_sink *sink)
{
	struct lvds_tv *tv = sink_to_lvds_tv(sink);

	if (READ_ONCE(tv->pipeline.shares_card))
		lvds_tv_sequence_prepare(tv, LVDS_TV_AFTER_PREPARE);
}

static void lvds_tv_sink_after_stop(struct lvds_tv_sink *sink)
{
	struct lvds_tv *tv = sink_to_lvds_tv(sink);

	if (lvds_tv_splitter_leads(tv))
		lvds_tv_sequence_unprepare(tv, LVDS_TV_MAY_PAUSE);
}

static void lvds_tv_sink_darken(struct lvds_tv_sink *sink)
{
	lvds_tv_sequence_disable(sink_to_lvds_tv(sink), LVDS_TV_FOR_GOOD);
}

static void lvds_tv_sink_power_down(struct lvds_tv_sink *sink)
{
	lvds_tv_sequence_unprepare(sink_to_lvds_tv(sink), LVDS_TV_FOR_GOOD);
}

const struct lvds_tv_sink_funcs lvds_tv_sink_funcs = {
	.attach = lvds_tv_sink_attach,
	.detach = lvds_tv_sink_detach,
	.shares_supply = lvds_tv_sink_shares_supply,
	.mode_valid = lvds_tv_sink_mode_valid,
	.takes_data = lvds_tv_sink_takes_data,
	.prepare_early = lvds_tv_sink_prepare_early,
	.before_start = lvds_tv_sink_before_start,
	.after_stop = lvds_tv_sink_after_stop,
	.darken = lvds_tv_sink_darken,
	.power_down = lvds_tv_sink_power_down,
};
