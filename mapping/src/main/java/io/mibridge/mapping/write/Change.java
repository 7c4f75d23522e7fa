package io.mibridge.mapping.write;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a Set does to one row or scalar, with all that is needed to undo it and no need of a MIB.
 *
 * @param status the row's RowStatus before and after, which may be the same; null if it has none
 */
public record Change(
    String context,
    Kind kind,
    @Nullable Write status,
    List<Write> writes,
    List<Witness> witnesses) {
  public enum Kind {
    /** Writes to what exists. */
    MODIFY,
    /** As {@link #MODIFY}, but an undo cannot take back all of it, so it is done last. */
    IRREVERSIBLE,
    CREATE,
    /** As {@link #CREATE}, at an index that the gateway chose, so another can be tried. */
    ALLOCATE,
    DESTROY,
    /** Destroys a row and creates it again. */
    REBUILD
  }

  public boolean creates() {
    return kind == Kind.CREATE || kind == Kind.ALLOCATE || kind == Kind.REBUILD;
  }

  public boolean modifies() {
    return kind == Kind.MODIFY || kind == Kind.IRREVERSIBLE;
  }

  public RowState before() {
    return status == null ? RowState.ACTIVE : RowState.of(status.before());
  }

  public RowState after() {
    return status == null ? RowState.ACTIVE : RowState.of(status.after());
  }

  /** The status, if there is one, and the writes. */
  public List<Write> all() {
    return Stream.concat(Stream.ofNullable(status), writes.stream()).toList();
  }

  /** What must read back once this is done. A destroyed row is judged by its status. */
  public List<Write> checks() {
    return all().stream().filter(write -> write.readsBack() && write.after() != null).toList();
  }

  public String path() {
    return all().get(0).path();
  }

  /** This change as the agent kept it, where it kept other values than those sent. */
  public Change keptAs(Map<Oid, SnmpValue> kept) {
    UnaryOperator<Write> asKept =
        write ->
            write.after() == null
                ? write
                : write.between(write.before(), kept.getOrDefault(write.oid(), write.after()));
    return new Change(
        context,
        kind,
        status == null || kind == Kind.DESTROY ? status : asKept.apply(status),
        writes.stream().map(asKept).toList(),
        witnesses);
  }

  /** This change for a row whose index now starts with {@code to} in place of {@code from}. */
  public Change moved(Oid from, Oid to) {
    UnaryOperator<Oid> index =
        old -> old.startsWith(from) ? to.append(old.suffix(from.length())) : old;
    UnaryOperator<Write> move =
        it ->
            new Write(
                it.object(),
                index.apply(it.index()),
                it.kind(),
                it.path(),
                it.before(),
                it.after());
    return new Change(
        context,
        kind,
        status == null ? null : move.apply(status),
        writes.stream().map(move).toList(),
        witnesses.stream()
            .map(it -> new Witness(it.column(), index.apply(it.index()), it.value(), it.locates()))
            .toList());
  }
}
