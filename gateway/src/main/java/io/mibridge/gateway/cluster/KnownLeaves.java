package io.mibridge.gateway.cluster;

import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import io.mibridge.gnmi.Notification;
import io.mibridge.gnmi.Path;
import io.mibridge.gnmi.PathElem;
import io.mibridge.gnmi.SubscribeResponse;
import io.mibridge.gnmi.Update;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The leaves that one subscriber has been told of in one shard, so that those that vanish while the
 * shard moves can be deleted. A path is kept as its serialised elements: a path below it then
 * starts with the same bytes. Thread-safe.
 */
final class KnownLeaves {
  /** What a response was. */
  enum Seen {
    SYNC,
    /** It has only leaves that were not known. */
    FIRST_VALUES,
    CHANGES
  }

  private static final class Key implements Comparable<Key> {
    private final byte[] bytes;

    Key(byte[] bytes) {
      this.bytes = bytes;
    }

    @Override
    public int compareTo(Key other) {
      return Arrays.compareUnsigned(bytes, other.bytes);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && Arrays.equals(bytes, key.bytes);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(bytes);
    }
  }

  /** Most devices have the same paths. */
  private static final Interner<Key> SHARED = Interners.newWeakInterner();

  private static final int LENGTH_DELIMITED = 2;

  /** An event is not state: no owner sends it again, and none deletes it. */
  private static final ByteString EVENTS = top("events");

  /** Deleted when a target leaves the configuration. */
  private static final ByteString EVERYTHING = top("*");

  /** By target and origin; for each leaf, whether the present owner has sent it. */
  private final Map<Path, NavigableMap<Key, Boolean>> trees = new HashMap<>();

  /** From now on, every leaf is in doubt until it is sent again or proved absent. */
  synchronized void doubtAll() {
    trees.values().forEach(leaves -> leaves.replaceAll((path, confirmed) -> false));
  }

  /** Notes a serialised SubscribeResponse, without parsing its values. */
  synchronized Seen note(byte[] response) {
    try {
      List<ByteString> update =
          fields(ByteString.copyFrom(response), SubscribeResponse.UPDATE_FIELD_NUMBER);
      return update.isEmpty() ? Seen.SYNC : note(update.get(0));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The leaves in doubt, as deletes, at most {@code most} in each notification. */
  synchronized List<Notification> doubts(int most) {
    List<Notification> doubts = new ArrayList<>();
    trees.forEach(
        (prefix, leaves) -> {
          List<Path> paths =
              leaves.entrySet().stream()
                  .filter(leaf -> !leaf.getValue())
                  .map(leaf -> parse(leaf.getKey().bytes))
                  .toList();
          for (int from = 0; from < paths.size(); from += most) {
            List<Path> some = paths.subList(from, Math.min(paths.size(), from + most));
            doubts.add(Notification.newBuilder().setPrefix(prefix).addAllDelete(some).build());
          }
        });
    return doubts;
  }

  /** Forgets and returns those of the deletes that the stream has not overtaken. */
  synchronized Notification settle(Notification absent) {
    Notification.Builder deletes = absent.toBuilder().clearDelete();
    NavigableMap<Key, Boolean> leaves = leavesOf(absent.getPrefix());
    for (Path path : absent.getDeleteList()) {
      if (leaves.remove(new Key(path.toByteArray()), false)) {
        deletes.addDelete(path);
      }
    }
    return deletes.build();
  }

  private Seen note(ByteString notification) throws IOException {
    Path prefix = Path.parseFrom(joined(notification, Notification.PREFIX_FIELD_NUMBER));
    NavigableMap<Key, Boolean> leaves = leavesOf(prefix.toBuilder().clearElem().build());
    ByteString base = prefix.toBuilder().clearTarget().clearOrigin().build().toByteString();
    boolean changes = false;
    for (ByteString path : fields(notification, Notification.DELETE_FIELD_NUMBER)) {
      removeBelow(leaves, (path.equals(EVERYTHING) ? base : base.concat(path)).toByteArray());
      changes = true;
    }
    for (ByteString update : fields(notification, Notification.UPDATE_FIELD_NUMBER)) {
      ByteString path = base.concat(joined(update, Update.PATH_FIELD_NUMBER));
      boolean event = prefix.getOrigin().equals("mibridge") && path.startsWith(EVENTS);
      changes |= event || !isNew(leaves, path);
    }
    return changes ? Seen.CHANGES : Seen.FIRST_VALUES;
  }

  private static boolean isNew(NavigableMap<Key, Boolean> leaves, ByteString path) {
    Key key = new Key(path.toByteArray());
    return leaves.replace(key, true) == null && leaves.put(SHARED.intern(key), true) == null;
  }

  private NavigableMap<Key, Boolean> leavesOf(Path prefix) {
    return trees.computeIfAbsent(prefix, none -> new TreeMap<>());
  }

  private static void removeBelow(NavigableMap<Key, Boolean> leaves, byte[] root) {
    for (Iterator<Key> paths = leaves.tailMap(new Key(root)).keySet().iterator();
        paths.hasNext(); ) {
      byte[] path = paths.next().bytes;
      if (!Arrays.equals(path, 0, Math.min(path.length, root.length), root, 0, root.length)) {
        return;
      }
      paths.remove();
    }
  }

  private static ByteString joined(ByteString message, int field) throws IOException {
    return ByteString.copyFrom(fields(message, field));
  }

  private static List<ByteString> fields(ByteString message, int field) throws IOException {
    List<ByteString> found = new ArrayList<>();
    CodedInputStream in = message.newCodedInput();
    in.enableAliasing(true);
    for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
      if (tag == (field << 3 | LENGTH_DELIMITED)) {
        found.add(in.readBytes());
      } else {
        in.skipField(tag);
      }
    }
    return found;
  }

  private static ByteString top(String name) {
    return Path.newBuilder().addElem(PathElem.newBuilder().setName(name)).build().toByteString();
  }

  private static Path parse(byte[] path) {
    try {
      return Path.parseFrom(path);
    } catch (InvalidProtocolBufferException e) {
      throw new UncheckedIOException(e);
    }
  }
}
