package io.mibridge.gateway.client;

import io.mibridge.gateway.gnmi.Paths;
import io.mibridge.gnmi.Path;
import io.mibridge.gnmi.PathElem;
import io.mibridge.mapping.schema.DataPath;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Paths as people type them: {@code /a/b[key=value]}, perhaps after {@code origin:}. */
public final class PathText {
  private static final Pattern ORIGIN = Pattern.compile("(?s)([\\w-]+):(/.*|)");

  private PathText() {}

  /** Fails with an IllegalArgumentException that names what is wrong. */
  public static Path parse(String text) {
    Matcher origin = ORIGIN.matcher(text.strip());
    boolean named = origin.matches();
    DataPath path = DataPath.parse(named ? origin.group(2) : text.strip());
    return Paths.toProto(path).toBuilder().setOrigin(named ? origin.group(1) : "").build();
  }

  /** A prefix that only names the target. */
  public static Path target(String name) {
    return Path.newBuilder().setTarget(name).build();
  }

  /** The two joined, without the target, in the form that {@link #parse} reads. */
  public static String format(Path prefix, Path path) {
    String origin = path.getOrigin().isEmpty() ? prefix.getOrigin() : path.getOrigin();
    List<DataPath.Element> elements =
        Stream.concat(prefix.getElemList().stream(), path.getElemList().stream())
            .map((PathElem element) -> DataPath.Element.of(element.getName(), element.getKeyMap()))
            .toList();
    return (origin.isEmpty() ? "" : origin + ":") + new DataPath(elements);
  }
}
