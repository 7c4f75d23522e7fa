package io.mibridge.gateway.gnmi;

import io.grpc.Status;
import io.mibridge.gateway.agent.Reachability;
import io.mibridge.gateway.device.Device;
import io.mibridge.gateway.device.Piece;
import io.mibridge.gnmi.Encoding;
import io.mibridge.gnmi.GetRequest;
import io.mibridge.gnmi.GetResponse;
import io.mibridge.gnmi.Notification;
import io.mibridge.gnmi.Path;
import io.mibridge.gnmi.PathElem;
import io.mibridge.gnmi.Update;
import io.mibridge.mapping.json.Subtrees;
import io.mibridge.mapping.read.Entry;
import io.mibridge.mapping.read.Query;
import io.mibridge.mapping.schema.DataPath;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** One Get RPC: a notification for each path and device. */
final class GetCall {
  /**
   * About what one value and its path cost, in memory and on the wire, besides a string's length.
   */
  private static final int BYTES_A_VALUE = 160;

  private static final int SHARED_ELEMENTS = 4096;

  private record Answer(Device device, List<Piece> pieces) {}

  private final RequestContext context;
  private final Encoding encoding;
  private final Targets targets;
  private final QueryCompiler compiler;
  private final List<QueryCompiler.Selected> paths = new ArrayList<>();
  private final GetBudget budget;
  private final Map<DataPath.Element, PathElem> elements = new HashMap<>();

  GetCall(GetRequest request, RequestContext context) {
    this.context = context;
    budget =
        new GetBudget(context.serving().stats().getBytes, context.serving().limits().getBytes());
    Paths.checkCount(request.getPathCount(), context.serving().limits());
    encoding = TypedValues.supported(request.getEncoding());
    targets = context.targets(request.getPrefix());
    compiler = context.compiler(request.getUseModelsList(), request.getExtensionList());
    List<Path> asked =
        request.getPathCount() == 0 ? List.of(Path.getDefaultInstance()) : request.getPathList();
    for (Path path : asked) {
      QueryCompiler.Selected all = compiler.select(request.getPrefix(), path);
      compiler.requireAllowed(all, targets);
      Query typed = all.query().filter(match -> isOfType(match.leaf(), request));
      paths.add(new QueryCompiler.Selected(all.where(), typed));
    }
  }

  Mono<GetResponse> run() {
    List<Mono<Answer>> reads = targets.devices().stream().map(this::read).toList();
    return Flux.mergeSequential(reads, RequestContext.DEVICES_AT_ONCE, 1)
        .collectList()
        .publishOn(context.serving().workers())
        .map(this::respond)
        .doFinally(signal -> budget.release());
  }

  private Mono<Answer> read(Device device) {
    List<Query> queries =
        paths.stream().map(path -> compiler.allowed(path.query(), device)).toList();
    return RequestContext.read(device, queries, targets.all())
        .doOnNext(this::count)
        .collectList()
        .map(pieces -> new Answer(device, pieces));
  }

  private void count(Piece piece) {
    long bytes = 0;
    for (Entry entry : piece.entries()) {
      for (int slot = 0; slot < entry.slots(); slot++) {
        Value value = entry.value(slot);
        bytes +=
            value == null
                ? 0
                : BYTES_A_VALUE + (value instanceof Value.Text text ? text.text().length() : 0);
      }
    }
    budget.take(bytes);
  }

  private GetResponse respond(List<Answer> answers) {
    GetResponse.Builder response = GetResponse.newBuilder();
    for (int position = 0; position < paths.size(); position++) {
      int before = response.getNotificationCount();
      for (Answer answer : answers) {
        Notification notification = notification(answer, position);
        if (notification != null) {
          response.addNotification(notification);
        }
      }
      if (response.getNotificationCount() == before) {
        throw nothingAt(paths.get(position));
      }
    }
    return response.build();
  }

  /** Null if the device has nothing at the path. */
  private @Nullable Notification notification(Answer answer, int position) {
    Notification.Builder notification = Notification.newBuilder();
    Subtrees subtrees = new Subtrees(TypedValues.style(encoding));
    // One time must stand for all values, and the oldest gives none of them a newer one.
    long oldest = Long.MAX_VALUE;
    for (Piece piece : answer.pieces()) {
      for (Entry entry : piece.query() == position ? piece.entries() : List.<Entry>of()) {
        for (int slot = 0; slot < entry.slots(); slot++) {
          oldest = entry.current(slot) == null ? oldest : Math.min(oldest, entry.time(slot));
        }
        if (encoding == Encoding.PROTO) {
          addLeaves(entry, notification);
        } else {
          subtrees.add(entry);
        }
      }
    }
    subtrees
        .byPath()
        .forEach(
            (path, json) ->
                notification
                    .addUpdateBuilder()
                    .setPath(Paths.toProto(path))
                    .setVal(TypedValues.json(json, encoding)));
    Format format =
        new Format(targets.echo(answer.device()), paths.get(position).where().spelling(), encoding);
    return oldest == Long.MAX_VALUE
        ? null
        : notification.setTimestamp(oldest).setPrefix(format.prefix()).build();
  }

  /** A path whose elements are those of earlier paths, which saves most of an answer's memory. */
  private Path shared(DataPath path) {
    Path.Builder proto = Path.newBuilder();
    for (DataPath.Element element : path.elements()) {
      proto.addElem(elements.computeIfAbsent(element, Paths::toProto));
    }
    return proto.build();
  }

  private void addLeaves(Entry entry, Notification.Builder notification) {
    if (elements.size() > SHARED_ELEMENTS) {
      elements.clear();
    }
    for (int slot = 0; slot < entry.slots(); slot++) {
      Value value = entry.current(slot);
      SchemaNode leaf = entry.selection().leaves().get(slot);
      if (value != null) {
        notification.addUpdate(
            Update.newBuilder()
                .setPath(shared(leaf.path(entry.keys())))
                .setVal(TypedValues.of(leaf, value, encoding)));
      }
    }
  }

  private RuntimeException nothingAt(QueryCompiler.Selected path) {
    List<Device> devices = targets.devices();
    if (targets.all()
        && !devices.isEmpty()
        && devices.stream().allMatch(it -> it.state() == Reachability.State.DOWN)) {
      return Statuses.error(
          Status.Code.UNAVAILABLE, "none of the " + devices.size() + " targets answers");
    }
    String who =
        targets.all()
            ? "no target has anything"
            : "target '" + devices.get(0).name() + "' has nothing";
    return Statuses.error(Status.Code.NOT_FOUND, who + " at " + path.where().path());
  }

  private static boolean isOfType(SchemaNode leaf, GetRequest request) {
    return switch (request.getType()) {
      case ALL -> true;
      case CONFIG -> leaf.isConfig();
      case STATE -> !leaf.isConfig();
      case OPERATIONAL -> !leaf.isConfig() && !isAppliedConfig(leaf);
      case UNRECOGNIZED -> throw Statuses.invalid("unknown data type " + request.getTypeValue());
    };
  }

  /** A leaf under {@code state} that repeats a key, or a leaf under {@code config}. */
  private static boolean isAppliedConfig(SchemaNode leaf) {
    SchemaNode state = leaf.parent();
    SchemaNode holder = state == null || !state.name().equals("state") ? null : state.parent();
    SchemaNode config = holder == null ? null : holder.child("config");
    return config != null && config.child(leaf.name()) != null;
  }
}
