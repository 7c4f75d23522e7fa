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
import org.jspecify.annotations.Nullable;

/**
 * Writes changes straight to serialised SubscribeResponses: one for each time of reading, since
 * gRPC charges far more for a message than for its bytes. A repeated field may be written in
 * pieces, so a leaf's path is its entry's bytes, made once a row, followed by the leaf's own, made
 * once a query.
 */
final class NotificationEncoder {
  /** Far below the 4 MB that clients accept. */
  private static final int LARGEST_MESSAGE = 512 << 10;

  /** Only so many entries are searched for leaves that were read at the same time. */
  private static final int ENTRIES_TOGETHER = 64;

  private static final int MAP_KEY = 1;
  private static final int MAP_VALUE = 2;

  private static final Map<Selection, Layout> LAYOUTS =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** It never holds much more than {@link #LARGEST_MESSAGE}. */
  private static final ThreadLocal<WireBuffer> BODY =
      ThreadLocal.withInitial(() -> new WireBuffer(2048));

  /** A node on the way to an entry, with its name and its keys' names as fields. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  private record Element(byte[] name, List<byte[]> keyNames, int keysAbove) {
    static Element of(SchemaNode node) {
      return new Element(
          field(PathElem.NAME_FIELD_NUMBER, node.name()),
          node.keys().stream().map(key -> field(MAP_KEY, key)).toList(),
          node.keysAbove());
    }

    private static byte[] field(int number, String text) {
      WireBuffer buffer = new WireBuffer(32);
      buffer.field(number, text);
      return buffer.toArray();
    }
  }

  /** The paths of a selection: down to its entry, and from there to each slot's leaf. */
  private record Layout(List<Element> lineage, List<byte[]> leafPaths) {
    static Layout of(Selection selection) {
      List<byte[]> leafPaths = new ArrayList<>();
      for (SchemaNode leaf : selection.leaves()) {
        Path.Builder below = Path.newBuilder();
        leaf.lineage().stream()
            .skip(selection.entry().depth())
            .forEach(node -> below.addElemBuilder().setName(node.name()));
        leafPaths.add(below.build().toByteArray());
      }
      return new Layout(selection.entry().lineage().stream().map(Element::of).toList(), leafPaths);
    }
  }

  private final Encoding encoding;
  private final byte[] prefix;
  private final boolean wholeDeletes;
  private final List<byte[]> messages = new ArrayList<>();
  private final WireBuffer entryPath = new WireBuffer(128);
  private final WireBuffer element = new WireBuffer(64);
  private final WireBuffer key = new WireBuffer(64);
  private final WireBuffer header = new WireBuffer(64);
  private final WireBuffer body = BODY.get();
  private @Nullable Selection lastSelection;
  private @Nullable Layout lastLayout;

  private NotificationEncoder(Format format) {
    this.encoding = format.encoding();
    this.wholeDeletes = format.kind() == Format.Kind.VALUES;
    this.prefix = format.prefix().toByteArray();
    body.clear();
  }

  /** All deletes come first, so that one for a parent cannot undo an update below it. */
  static List<byte[]> encode(List<Change> changes, Format format) {
    NotificationEncoder encoder = new NotificationEncoder(format);
    for (Change change : changes) {
      if (!change.deletes().isEmpty()) {
        encoder.deletes(change);
      }
    }
    for (int from = 0; from < changes.size(); from += ENTRIES_TOGETHER) {
      encoder.updates(changes.subList(from, Math.min(changes.size(), from + ENTRIES_TOGETHER)));
    }
    return encoder.messages;
  }

  private Layout layout(Selection selection) {
    if (lastLayout == null || !selection.equals(lastSelection)) {
      lastSelection = selection;
      lastLayout = LAYOUTS.computeIfAbsent(selection, Layout::of);
    }
    return lastLayout;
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

  private void updates(List<Change> changes) {
    BitSet[] left = new BitSet[changes.size()];
    for (int i = 0; i < left.length; i++) {
      // Quicker than clone, which calls into the JVM.
      left[i] = new BitSet();
      left[i].or(changes.get(i).updates());
    }
    for (int first = 0; first < left.length; first++) {
      while (!left[first].isEmpty()) {
        long time = changes.get(first).entry().time(left[first].nextSetBit(0));
        for (int i = first; i < left.length; i++) {
          updates(changes.get(i), left[i], time);
        }
        finish(time);
      }
    }
  }

  /** Writes the slots that were read at one time, and takes them off {@code left}. */
  private void updates(Change change, BitSet left, long time) {
    Entry entry = change.entry();
    Layout layout = null;
    for (int slot = 0; slot < entry.slots() && body.size() < LARGEST_MESSAGE; slot++) {
      if (entry.time(slot) != time || !left.get(slot)) {
        continue;
      }
      if (layout == null) {
        layout = layout(entry.selection());
        writeEntryPath(layout, entry.keys());
      }
      left.clear(slot);
      Value given = Objects.requireNonNull(entry.value(slot));
      byte[] leafPath = layout.leafPaths().get(slot);
      int duplicates = change.duplicates(slot);
      if (encoding == Encoding.PROTO && given instanceof Value.UInt counter) {
        beginUpdate(leafPath, 1 + WireBuffer.varintSize(counter.value()), duplicates);
        body.number(TypedValue.UINT_VAL_FIELD_NUMBER, counter.value());
      } else {
        SchemaNode leaf = entry.selection().leaves().get(slot);
        byte[] value = TypedValues.of(leaf, given, encoding).toByteArray();
        beginUpdate(leafPath, value.length, duplicates);
        body.raw(value);
      }
      if (duplicates != 0) {
        body.number(Update.DUPLICATES_FIELD_NUMBER, duplicates);
      }
    }
  }

  private void writeEntryPath(Layout layout, List<String> keys) {
    entryPath.clear();
    for (int depth = 0; depth < layout.lineage().size(); depth++) {
      Element node = layout.lineage().get(depth);
      element.clear();
      element.raw(node.name());
      for (int i = 0; i < node.keyNames().size(); i++) {
        key.clear();
        key.raw(node.keyNames().get(i));
        key.field(MAP_VALUE, keys.get(node.keysAbove() + i));
        element.field(PathElem.KEY_FIELD_NUMBER, key);
      }
      entryPath.field(Path.ELEM_FIELD_NUMBER, element);
    }
  }

  /** Writes an update as far as the content of its value. */
  private void beginUpdate(byte[] leafPath, int valueSize, int duplicates) {
    int length =
        WireBuffer.fieldSize(entryPath.size() + leafPath.length)
            + WireBuffer.fieldSize(valueSize)
            + (duplicates == 0 ? 0 : 1 + WireBuffer.varintSize(duplicates));
    body.begin(Notification.UPDATE_FIELD_NUMBER, length);
    writePath(Update.PATH_FIELD_NUMBER, leafPath);
    body.begin(Update.VAL_FIELD_NUMBER, valueSize);
  }

  private void writePath(int field, byte[] leafPath) {
    body.begin(field, entryPath.size() + leafPath.length);
    body.raw(entryPath);
    body.raw(leafPath);
  }

  private void finish(long time) {
    header.clear();
    header.begin(
        SubscribeResponse.UPDATE_FIELD_NUMBER,
        1 + WireBuffer.varintSize(time) + WireBuffer.fieldSize(prefix.length) + body.size());
    header.number(Notification.TIMESTAMP_FIELD_NUMBER, time);
    header.field(Notification.PREFIX_FIELD_NUMBER, prefix);
    messages.add(header.followedBy(body));
    body.clear();
  }
}
