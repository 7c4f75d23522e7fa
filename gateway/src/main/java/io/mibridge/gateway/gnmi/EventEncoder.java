package io.mibridge.gateway.gnmi;

import io.mibridge.gateway.feed.Change;
import io.mibridge.gnmi.Notification;
import io.mibridge.gnmi.SubscribeResponse;
import io.mibridge.mapping.read.Entry;
import io.mibridge.mapping.schema.SchemaNode;
import java.util.List;
import java.util.Objects;

/** Writes an event as one notification, so that a client gets its varbinds together. */
final class EventEncoder {
  private EventEncoder() {}

  /**
   * The serialised response.
   *
   * @param dropped how many events this subscriber lost just before this one
   */
  static List<byte[]> encode(List<Change> changes, Format format, int dropped) {
    Notification.Builder notification = Notification.newBuilder().setPrefix(format.prefix());
    for (Change change : changes) {
      Entry entry = change.entry();
      for (int slot : change.updates().stream().toArray()) {
        SchemaNode leaf = entry.selection().leaves().get(slot);
        notification
            .setTimestamp(entry.time(slot))
            .addUpdateBuilder()
            .setPath(Paths.toProto(leaf.path(entry.keys())))
            .setVal(
                TypedValues.of(leaf, Objects.requireNonNull(entry.value(slot)), format.encoding()))
            .setDuplicates(dropped);
      }
    }
    return List.of(SubscribeResponse.newBuilder().setUpdate(notification).build().toByteArray());
  }
}
