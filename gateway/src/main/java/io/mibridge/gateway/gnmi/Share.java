package io.mibridge.gateway.gnmi;

import io.mibridge.gateway.device.Device;
import io.mibridge.gateway.feed.FeedSpec;
import java.util.List;

/** What one subscription reads of one device, and how each feed is written. */
record Share(Device device, List<FeedSpec> specs, List<Format> formats) {}
