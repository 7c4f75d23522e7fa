package io.mibridge.gateway.gnmi;

import io.mibridge.gateway.feed.Change;
import io.mibridge.gnmi.Encoding;
import io.mibridge.gnmi.Notification;
import io.mibridge.gnmi.Path;
import io.mibridge.gnmi.PathElem;
import io.mibridge.gnmi.SubscribeResponse;
import io.mibridge.gnmi.TypedValue;
import io.mibridge.gnmi.Update;
import io.mibridge.mapping.read.Entry;
import io.mibridge.mapping.read.Selection;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.value.Value;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;

/**
 * Writes changes straight to serialised SubscribeResponses: one for each entry and time of reading.
 * A repeated field may be written in pieces, so a leaf's path is its entry's bytes, made once a
 * row, followed by the leaf's own, made once a query.
 */
final class NotificationEncoder {
  /** Far below the 4 MB that clients accept. */
  private static final int LARGEST_MESSAGE = 512 << 10;

  private static final int MAP_KEY = 1;
  private static final int MAP_VALUE = 2;

  private static final Map<Selection, Layout> LAYOUTS =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** The paths of a selection: down to its entry, and from there to each slot's leaf. */
  private record Layout(List<SchemaNode> lineage, List<byte[]> leafPaths) {
    static Layout of(Selection selection) {
      List<byte[]> leafPaths = new ArrayList<>();
      for (SchemaNode leaf : selection.leaves()) {
        Path.Builder below = Path.newBuilder();
        leaf.lineage().stream()
            .skip(selection.entry().depth())
            .forEach(node -> below.addElemBuilder().setName(node.name()));
        leafPaths.add(below.build().toByteArray());
      }
      return new Layout(selection.entry().lineage(), leafPaths);
    }
  }

  private final Encoding encoding;
  private final byte[] prefix;
  private final boolean wholeDeletes;
  private final List<byte[]> messages = new ArrayList<>();
  private final WireBuffer entryPath = new WireBuffer(128);
  private final WireBuffer element = new WireBuffer(64);
  private final WireBuffer key = new WireBuffer(64);
  private final WireBuffer value = new WireBuffer(32);
  private final WireBuffer body = new WireBuffer(2048);
  private final WireBuffer message = new WireBuffer(2048);

  private NotificationEncoder(Format format) {
    this.encoding = format.encoding();
    this.wholeDeletes = format.kind() == Format.Kind.VALUES;
    this.prefix = format.prefix().toByteArray();
  }

  /** All deletes come first, so that one for a parent cannot undo an update below it. */
  static List<byte[]> encode(List<Change> changes, Format format) {
    NotificationEncoder encoder = new NotificationEncoder(format);
    for (Change change : changes) {
      if (!change.deletes().isEmpty()) {
        encoder.deletes(change);
      }
    }
    Selection last = null;
    Layout layout = null;
    for (Change change : changes) {
      if (layout == null || !change.entry().selection().equals(last)) {
        last = change.entry().selection();
        layout = layout(last);
      }
      encoder.updates(change, layout);
    }
    return encoder.messages;
  }

  private static Layout layout(Selection selection) {
    return LAYOUTS.computeIfAbsent(selection, Layout::of);
  }

  private void deletes(Change change) {
    Entry entry = change.entry();
    Layout layout = layout(entry.selection());
    writeEntryPath(layout, entry.keys());
    if (wholeDeletes && change.gone() && entry.selection().coversWhole(entry.keys())) {
      body.field(Notification.DELETE_FIELD_NUMBER, entryPath);
    } else {
      change.deletes().stream()
          .forEach(
              slot -> writePath(Notification.DELETE_FIELD_NUMBER, layout.leafPaths().get(slot)));
    }
    finish(change.time());
  }

  private void updates(Change change, Layout layout) {
    if (change.updates().isEmpty()) {
      return;
    }
    Entry entry = change.entry();
    writeEntryPath(layout, entry.keys());
    BitSet left = (BitSet) change.updates().clone();
    while (!left.isEmpty()) {
      long time = entry.time(left.nextSetBit(0));
      for (int slot = left.nextSetBit(0);
          slot >= 0 && body.size() < LARGEST_MESSAGE;
          slot = left.nextSetBit(slot + 1)) {
        if (entry.time(slot) == time) {
          left.clear(slot);
          writeValue(
              entry.selection().leaves().get(slot), Objects.requireNonNull(entry.value(slot)));
          writeUpdate(layout.leafPaths().get(slot), change.duplicates(slot));
        }
      }
      finish(time);
    }
  }

  private void writeEntryPath(Layout layout, List<String> keys) {
    entryPath.clear();
    for (SchemaNode node : layout.lineage()) {
      element.clear();
      element.field(PathElem.NAME_FIELD_NUMBER, node.name());
      for (int i = 0; i < node.keys().size(); i++) {
        key.clear();
        key.field(MAP_KEY, node.keys().get(i));
        key.field(MAP_VALUE, keys.get(node.keysAbove() + i));
        element.field(PathElem.KEY_FIELD_NUMBER, key);
      }
      entryPath.field(Path.ELEM_FIELD_NUMBER, element);
    }
  }

  private void writeValue(SchemaNode leaf, Value given) {
    value.clear();
    if (encoding == Encoding.PROTO && given instanceof Value.UInt counter) {
      value.number(TypedValue.UINT_VAL_FIELD_NUMBER, counter.value());
    } else {
      value.raw(TypedValues.of(leaf, given, encoding).toByteArray());
    }
  }

  private void writeUpdate(byte[] leafPath, int duplicates) {
    int length =
        WireBuffer.fieldSize(entryPath.size() + leafPath.length)
            + WireBuffer.fieldSize(value.size())
            + (duplicates == 0 ? 0 : 1 + WireBuffer.varintSize(duplicates));
    body.begin(Notification.UPDATE_FIELD_NUMBER, length);
    writePath(Update.PATH_FIELD_NUMBER, leafPath);
    body.field(Update.VAL_FIELD_NUMBER, value);
    if (duplicates != 0) {
      body.number(Update.DUPLICATES_FIELD_NUMBER, duplicates);
    }
  }

  private void writePath(int field, byte[] leafPath) {
    body.begin(field, entryPath.size() + leafPath.length);
    body.raw(entryPath);
    body.raw(leafPath);
  }

  private void finish(long time) {
    message.clear();
    message.begin(
        SubscribeResponse.UPDATE_FIELD_NUMBER,
        1 + WireBuffer.varintSize(time) + WireBuffer.fieldSize(prefix.length) + body.size());
    message.number(Notification.TIMESTAMP_FIELD_NUMBER, time);
    message.field(Notification.PREFIX_FIELD_NUMBER, prefix);
    message.raw(body);
    messages.add(message.toArray());
    body.clear();
  }
}
