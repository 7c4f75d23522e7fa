package io.mibridge.gateway.gnmi;

import com.google.protobuf.InvalidProtocolBufferException;
import io.grpc.StatusRuntimeException;
import io.mibridge.gateway.config.Limits;
import io.mibridge.gateway.testing.Rig;
import io.mibridge.gnmi.Path;
import io.mibridge.mapping.data.Column;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.data.DeviceMemory;
import io.mibridge.mapping.data.DeviceTraits;
import io.mibridge.mapping.data.DeviceView;
import io.mibridge.mapping.read.Evaluator;
import io.mibridge.mapping.read.PathException;
import io.mibridge.mapping.read.PathMatcher;
import io.mibridge.mapping.read.Query;
import io.mibridge.mapping.read.Tree;
import io.mibridge.mapping.schema.DataPath;
import io.mibridge.mapping.schema.Origin;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** For Jazzer: a path as text or as a message is served or refused, and nothing else happens. */
@SuppressWarnings("EnumOrdinal") // A fuzzer picks values by number.
public final class PathFuzzer {
  private static final int MOST_LEAVES = 300;

  private PathFuzzer() {}

  /** The first byte picks the origin, and whether the rest is text. */
  public static void fuzzerTestOneInput(byte[] input) {
    if (input.length == 0) {
      return;
    }
    byte[] rest = Arrays.copyOfRange(input, 1, input.length);
    Origin origin = Origin.values()[(input[0] & 3) % Origin.values().length];
    DataPath path = (input[0] & 4) == 0 ? ofText(rest) : ofMessage(rest);
    if (path == null || path.elements().size() > Limits.DEFAULTS.pathDepth()) {
      return;
    }
    Tree tree = Rig.BUILT_IN.of(origin);
    try {
      Query query = new Query(tree, PathMatcher.match(tree, path, MOST_LEAVES));
      if (origin != Origin.MIBRIDGE) {
        // This turns key values into row indexes.
        Evaluator.evaluate(query.selections(), new EmptyDevice());
      }
    } catch (PathException refused) {
      Objects.requireNonNull(refused.getMessage());
    }
  }

  private static DataPath ofText(byte[] bytes) {
    DataPath path;
    try {
      path = DataPath.parse(new String(bytes, StandardCharsets.UTF_8));
    } catch (IllegalArgumentException refused) {
      return null;
    }
    if (!DataPath.parse(path.toString()).equals(path)) {
      throw new AssertionError(path + " does not read back as itself");
    }
    return path;
  }

  private static DataPath ofMessage(byte[] bytes) {
    try {
      return Paths.locate(Path.getDefaultInstance(), Path.parseFrom(bytes), Limits.DEFAULTS).path();
    } catch (InvalidProtocolBufferException | StatusRuntimeException refused) {
      return null;
    }
  }

  private static final class EmptyDevice implements DeviceView {
    private final DeviceMemory memory = new DeviceMemory();

    @Override
    public Column column(ColumnId id) {
      return Column.of(List.of(), 1);
    }

    @Override
    public long freshSince(ColumnId id, boolean slow) {
      return 1;
    }

    @Override
    public long toEpoch(long time) {
      return time;
    }

    @Override
    public long bootTime() {
      return 0;
    }

    @Override
    public DeviceTraits traits() {
      return DeviceTraits.DEFAULTS;
    }

    @Override
    public DeviceMemory memory() {
      return memory;
    }
  }
}
