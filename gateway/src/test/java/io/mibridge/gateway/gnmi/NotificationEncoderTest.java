package io.mibridge.gateway.gnmi;

import static io.mibridge.gateway.testing.Requests.leaves;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import com.google.protobuf.InvalidProtocolBufferException;
import io.mibridge.gateway.feed.Change;
import io.mibridge.gateway.testing.Rig;
import io.mibridge.gateway.testing.VirtualLoop;
import io.mibridge.gnmi.Encoding;
import io.mibridge.gnmi.Notification;
import io.mibridge.gnmi.SubscribeResponse;
import io.mibridge.mapping.read.Entry;
import io.mibridge.mapping.read.PathMatcher;
import io.mibridge.mapping.read.Query;
import io.mibridge.mapping.read.Selection;
import io.mibridge.mapping.schema.DataPath;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.value.Value;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The encoder writes protobuf by hand, so it is held against the generated builders. */
class NotificationEncoderTest {
  private static final List<Selection> SELECTIONS =
      new Query(
              Rig.BUILT_IN.mappings(),
              PathMatcher.match(Rig.BUILT_IN.mappings(), DataPath.ROOT, 100_000))
          .selections();

  /** Lengths on both sides of those at which a varint grows. */
  private static final int[] LENGTHS = {0, 1, 5, 100, 120, 127, 128, 130, 16_380};

  private final Random random = new Random(1);

  @ParameterizedTest
  @EnumSource(names = {"PROTO", "JSON", "JSON_IETF"})
  void anyChangeGivesWhatTheBuildersGive(Encoding encoding) throws InvalidProtocolBufferException {
    for (Selection selection : SELECTIONS) {
      Format format = new Format(someText(), random.nextBoolean() ? "" : "openconfig", encoding);
      Change change = change(selection);

      assertThat(decode(NotificationEncoder.encode(List.of(change), format)))
          .isEqualTo(built(change, format));
    }
  }

  @Test
  void anEntryOfHugeValuesIsSplitFarBelowFourMegabytes() throws InvalidProtocolBufferException {
    Selection widest =
        SELECTIONS.stream().max(Comparator.comparingInt(it -> it.leaves().size())).orElseThrow();
    Entry entry = entry(widest);
    IntStream.range(0, entry.slots())
        .forEach(slot -> entry.set(slot, new Value.Text("x".repeat(65_000)), 1));

    List<byte[]> messages =
        NotificationEncoder.encode(List.of(Change.of(entry)), new Format("", "", Encoding.PROTO));

    assertThat(messages).hasSizeGreaterThan(1).allMatch(message -> message.length < 1 << 20);
    assertThat(leaves(decode(messages))).hasSize(entry.slots());
  }

  private Entry entry(Selection selection) {
    List<String> keys =
        Stream.generate(this::someText).limit(selection.entry().keyCount()).toList();
    return new Entry(new Entry.Id(selection, keys));
  }

  private Change change(Selection selection) {
    Entry entry = entry(selection);
    BitSet updates = new BitSet();
    BitSet deletes = new BitSet();
    List<Integer> duplicates = new ArrayList<>();
    for (int slot = 0; slot < entry.slots(); slot++) {
      int fate = random.nextInt(6);
      deletes.set(slot, fate == 0);
      updates.set(slot, fate > 1);
      entry.set(slot, fate == 0 ? null : someValue(), VirtualLoop.START_EPOCH + random.nextInt(3));
      duplicates.add(random.nextBoolean() ? 0 : random.nextInt(100_000));
    }
    return new Change(entry, updates, deletes, false, VirtualLoop.START_EPOCH, duplicates);
  }

  private Value someValue() {
    return switch (random.nextInt(7)) {
      case 0 -> new Value.UInt(random.nextLong() >>> random.nextInt(64));
      case 1 -> new Value.UInt(random.nextBoolean() ? 0 : -1);
      case 2 -> new Value.Int(random.nextLong() >> random.nextInt(64));
      case 3 -> new Value.Bool(random.nextBoolean());
      case 4 -> new Value.Decimal(BigDecimal.valueOf(random.nextInt(), 2));
      case 5 -> new Value.Many(List.of(new Value.Text(someText()), new Value.UInt(7)));
      default -> new Value.Text(someText());
    };
  }

  private String someText() {
    return (random.nextInt(4) == 0 ? "é\"" : "a")
        .repeat(LENGTHS[random.nextInt(LENGTHS.length - (random.nextInt(20) == 0 ? 0 : 1))]);
  }

  private static List<Notification> built(Change change, Format format) {
    Entry entry = change.entry();
    List<SchemaNode> leaves = entry.selection().leaves();
    Function<Long, Notification.Builder> at =
        time -> Notification.newBuilder().setTimestamp(time).setPrefix(format.prefix());
    List<Notification.Builder> all = new ArrayList<>();
    if (!change.deletes().isEmpty()) {
      all.add(at.apply(change.time()));
      change.deletes().stream()
          .forEach(
              slot -> all.get(0).addDelete(Paths.toProto(leaves.get(slot).path(entry.keys()))));
    }
    Map<Long, Notification.Builder> byTime = new LinkedHashMap<>();
    for (int slot : change.updates().stream().toArray()) {
      byTime
          .computeIfAbsent(entry.time(slot), at)
          .addUpdateBuilder()
          .setPath(Paths.toProto(leaves.get(slot).path(entry.keys())))
          .setVal(TypedValues.of(leaves.get(slot), entry.value(slot), format.encoding()))
          .setDuplicates(change.duplicates(slot));
    }
    all.addAll(byTime.values());
    return all.stream().map(Notification.Builder::build).toList();
  }

  private static List<Notification> decode(List<byte[]> messages)
      throws InvalidProtocolBufferException {
    List<Notification> notifications = new ArrayList<>();
    for (byte[] message : messages) {
      notifications.add(SubscribeResponse.parseFrom(message).getUpdate());
    }
    return notifications;
  }
}
