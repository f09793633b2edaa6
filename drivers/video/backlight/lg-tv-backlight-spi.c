// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sending local dimming frames, with the right pause between their words.
 *
 * A transfer for each word makes that pause too long on controllers that sleep
 * until an interrupt. word_delay makes it exactly, but most controllers ignore
 * that, and none says so. So the first frame is timed with two delays.
 */

#include <linux/device.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/spi/spi.h>

#include "lg-tv-backlight.h"

/* Assumed: T4 of appendix VI-2 is the pause between words. */
#define LG_TV_SHORTEST_PAUSE_US	6
#define LG_TV_LONGEST_PAUSE_US	30
#define LG_TV_SHORT_DELAY_US	8
#define LG_TV_LONG_DELAY_US	26
#define LG_TV_PAUSES		(LG_TV_FRAME_SIZE - 1)
/* The fastest of these counts, as an interrupt can stretch any one. */
#define LG_TV_TIMINGS		3

struct lg_tv_message {
	struct spi_transfer words[LG_TV_FRAME_SIZE];
	u8 frame[LG_TV_FRAME_SIZE];
};

static int lg_tv_send_whole(struct lg_tv *lg, struct lg_tv_message *message, u16 delay_us)
{
	message->words[0] = (struct spi_transfer) {
		.tx_buf = message->frame,
		.len = LG_TV_FRAME_SIZE,
		.word_delay = { delay_us, SPI_DELAY_UNIT_USECS },
	};

	return spi_sync_transfer(lg->spi, message->words, 1);
}

static int lg_tv_send_words(struct lg_tv *lg, struct lg_tv_message *message, u16 delay_us)
{
	unsigned int i;

	for (i = 0; i < LG_TV_FRAME_SIZE; i++)
		message->words[i] = (struct spi_transfer) {
			.tx_buf = &message->frame[i],
			.len = 1,
			.delay = { delay_us, SPI_DELAY_UNIT_USECS },
		};

	return spi_sync_transfer(lg->spi, message->words, LG_TV_FRAME_SIZE);
}

/* Returns how many microseconds a frame takes at best, or an error. */
static int lg_tv_time(struct lg_tv *lg, struct lg_tv_message *message,
		      int (*send)(struct lg_tv *lg, struct lg_tv_message *message, u16 delay_us),
		      u16 delay_us)
{
	s64 best_us = INT_MAX;
	int i, ret;

	for (i = 0; i < LG_TV_TIMINGS; i++) {
		ktime_t start = ktime_get();

		ret = send(lg, message, delay_us);
		if (ret)
			return ret;

		best_us = min(best_us, ktime_us_delta(ktime_get(), start));
	}

	return best_us;
}

static int lg_tv_choose_pacing(struct lg_tv *lg, struct lg_tv_message *message)
{
	int short_us, long_us, words_us;

	/* Known to ignore word_delay, and to lose no time between transfers. */
	if (of_device_is_compatible(lg->spi->controller->dev.of_node, "spi-gpio")) {
		lg->pacing = LG_TV_BY_TRANSFERS;
		return 0;
	}

	short_us = lg_tv_time(lg, message, lg_tv_send_whole, LG_TV_SHORT_DELAY_US);
	if (short_us < 0)
		return short_us;

	long_us = lg_tv_time(lg, message, lg_tv_send_whole, LG_TV_LONG_DELAY_US);
	if (long_us < 0)
		return long_us;

	if (long_us - short_us > LG_TV_PAUSES * (LG_TV_LONG_DELAY_US - LG_TV_SHORT_DELAY_US) / 2) {
		lg->pacing = LG_TV_BY_WORD_DELAY;
		return 0;
	}

	words_us = lg_tv_time(lg, message, lg_tv_send_words, LG_TV_SHORTEST_PAUSE_US);
	if (words_us < 0)
		return words_us;

	lg->pacing = LG_TV_BY_TRANSFERS;
	if (words_us - short_us > LG_TV_FRAME_SIZE * LG_TV_LONGEST_PAUSE_US)
		dev_warn(lg->dev, "the SPI controller ignores word_delay, and pauses %d us between transfers where %d are allowed: use a newer kernel, or spi-gpio\n",
			 (words_us - short_us) / LG_TV_FRAME_SIZE, LG_TV_LONGEST_PAUSE_US);

	return 0;
}

static int lg_tv_send(struct lg_tv *lg, struct lg_tv_message *message)
{
	int ret;

	if (lg->pacing == LG_TV_PACING_UNKNOWN) {
		ret = lg_tv_choose_pacing(lg, message);
		if (ret)
			return ret;
	}

	if (lg->pacing == LG_TV_BY_WORD_DELAY)
		return lg_tv_send_whole(lg, message, LG_TV_SHORT_DELAY_US);

	return lg_tv_send_words(lg, message, LG_TV_SHORTEST_PAUSE_US);
}

int lg_tv_send_dimming(struct lg_tv *lg, const struct lg_tv_dimming *dimming)
{
	struct lg_tv_message *message;
	int ret;

	if (!IS_ENABLED(CONFIG_SPI) || !lg->spi)
		return 0;

	lg->dimming_sent = ktime_get();

	message = kzalloc_obj(*message);
	if (!message)
		return -ENOMEM;

	lg_tv_encode_frame(dimming, message->frame);
	ret = lg_tv_send(lg, message);
	if (ret)
		dev_err_ratelimited(lg->dev, "cannot send local dimming: %pe\n", ERR_PTR(ret));
	kfree(message);

	return ret;
}
