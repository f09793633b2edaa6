include $(BR2_EXTERNAL_LVDS_TV_PATH)/package/lvds-tv/lvds-tv.mk
