package io.mibridge.gateway.gnmi;

import io.grpc.Status;
import io.mibridge.gateway.config.Limits;
import io.mibridge.gnmi.Path;
import io.mibridge.gnmi.PathElem;
import io.mibridge.mapping.schema.DataPath;
import io.mibridge.mapping.schema.Origin;
import java.util.ArrayList;
import java.util.List;

/** gNMI paths to and from ours. */
public final class Paths {
  /**
   * A request's prefix and one of its paths, joined.
   *
   * @param spelling the origin as the client wrote it, which is how it gets it back
   */
  public record Located(Origin origin, String spelling, DataPath path) {}

  private Paths() {}

  /** Fails with the status that a malformed path or an unknown origin gets. */
  public static Located locate(Path prefix, Path path, Limits limits) {
    int depth = prefix.getElemCount() + path.getElemCount();
    if (depth > limits.pathDepth()) {
      throw Statuses.error(
          Status.Code.RESOURCE_EXHAUSTED,
          "a path of "
              + depth
              + " elements is past limits.path-depth ("
              + limits.pathDepth()
              + ")");
    }
    String spelling = path.getOrigin().isEmpty() ? prefix.getOrigin() : path.getOrigin();
    Origin origin = origin(spelling);
    if (!prefix.getOrigin().isEmpty() && origin(prefix.getOrigin()) != origin) {
      throw Statuses.invalid(
          "the prefix has origin '" + prefix.getOrigin() + "' and the path '" + spelling + "'");
    }
    return new Located(origin, spelling, parse(prefix).append(parse(path)));
  }

  public static void checkCount(int paths, Limits limits) {
    if (paths > limits.pathsPerRequest()) {
      throw Statuses.error(
          Status.Code.RESOURCE_EXHAUSTED,
          paths + " paths are past limits.paths-per-request (" + limits.pathsPerRequest() + ")");
    }
  }

  @SuppressWarnings("deprecation") // To tell a client that still sends it.
  public static DataPath parse(Path path) {
    if (path.getElemCount() == 0 && path.getElementCount() > 0) {
      throw Statuses.invalid("a path has only 'element', which gNMI replaced by 'elem' in 0.4.0");
    }
    List<DataPath.Element> elements = new ArrayList<>();
    for (PathElem element : path.getElemList()) {
      if (element.getName().isEmpty()) {
        throw Statuses.invalid(
            "a path has an element with no name, after " + new DataPath(elements));
      }
      if (element.getName().equals(DataPath.ANY_DEPTH) && element.getKeyCount() > 0) {
        throw Statuses.invalid("'...' cannot have keys, after " + new DataPath(elements));
      }
      elements.add(DataPath.Element.of(element.getName(), element.getKeyMap()));
    }
    return new DataPath(elements);
  }

  public static Path toProto(DataPath path) {
    Path.Builder proto = Path.newBuilder();
    for (DataPath.Element element : path.elements()) {
      proto.addElem(toProto(element));
    }
    return proto.build();
  }

  static PathElem toProto(DataPath.Element element) {
    return PathElem.newBuilder().setName(element.name()).putAllKey(element.keys()).build();
  }

  private static Origin origin(String spelling) {
    Origin origin = Origin.parse(spelling);
    if (origin == null) {
      throw Statuses.unimplemented(
          "origin '" + spelling + "' is not served; there are openconfig, mib and mibridge");
    }
    return origin;
  }
}
