package io.mibridge.mapping.write;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What takes one change back, given what the device holds now. It rests on no record of which PDUs
 * were sent, so it serves after a timeout or a crash, and can be worked out again if it is cut
 * short.
 *
 * @param change null if there is nothing to write
 * @param foreign the instances that someone else has changed since, which are left alone
 */
public record Undo(@Nullable Change change, List<Write> foreign) {
  private static final Undo NOTHING = new Undo(null, List.of());

  /** What is known of a change that was sent. */
  public enum Progress {
    /** The agent said no. Some agents keep a part all the same. */
    REFUSED,
    /** It may have been done in part, in full or not at all, and so may an earlier undo. */
    UNKNOWN,
    /** The agent said yes, so an old value in a read may be only its cache. */
    DONE
  }

  /**
   * Works out the undo.
   *
   * @param now the values of {@link #instances}
   */
  public static Undo of(Change done, Progress progress, Map<Oid, SnmpValue> now) {
    Write status = done.status();
    RowState state = status == null ? RowState.ACTIVE : RowState.of(now.get(status.oid()));
    Undo undo =
        status == null || done.modifies()
            ? ofModify(done, progress, state, now)
            : ofRow(done, status, progress, state, now);
    return progress == Progress.REFUSED ? new Undo(undo.change(), List.of()) : undo;
  }

  /** What must be read to work out an undo, and to check it. */
  public static List<Oid> instances(Change done) {
    return done.all().stream().filter(Write::readsBack).map(Write::oid).toList();
  }

  /** The writes that no undo takes back. */
  public static List<Write> lasting(Change done) {
    return done.writes().stream()
        .filter(write -> done.modifies() && write.kind() != Write.Kind.LOCK)
        .filter(write -> write.before() == null)
        .toList();
  }

  /**
   * An undo, less the empty strings of a row that it brings back. An agent shows an unset column as
   * empty, and may refuse, or mishandle, being told so.
   */
  public static Change withoutBlanks(Change undo) {
    return undo.creates()
        ? inverse(
            undo,
            undo.kind(),
            undo.status(),
            undo.writes().stream().filter(it -> !isBlank(it)).toList())
        : undo;
  }

  /** What must follow {@link #withoutBlanks} if the agent turns out to need them; else null. */
  public static @Nullable Change blanks(Change undo, Map<Oid, SnmpValue> now) {
    Write status = undo.status();
    List<Write> needed =
        undo.writes().stream().filter(it -> isBlank(it) && !it.isHeld(now.get(it.oid()))).toList();
    if (status == null || !undo.creates() || needed.isEmpty()) {
      return null;
    }
    SnmpValue state = now.get(status.oid());
    return RowState.of(state) == RowState.ABSENT
        ? undo
        : inverse(undo, Change.Kind.MODIFY, status.between(state, status.after()), needed);
  }

  private static boolean isBlank(Write write) {
    return write.after() instanceof SnmpValue.Binary binary && binary.octets().length() == 0;
  }

  private static Undo ofModify(
      Change done, Progress progress, RowState state, Map<Oid, SnmpValue> now) {
    Write status = done.status();
    if (status != null && state == RowState.ABSENT) {
      return new Undo(null, List.of(status));
    }
    List<Write> back = new ArrayList<>();
    List<Write> foreign = new ArrayList<>();
    for (Write write : done.writes()) {
      SnmpValue current = now.get(write.oid());
      if (!write.readsBack() || write.before() == null) {
        continue;
      }
      if (!write.isHeld(current) && !write.isUntouched(current)) {
        foreign.add(write);
      } else if (!write.isUntouched(current) || progress == Progress.DONE) {
        back.add(write.between(write.after(), write.before()));
      } else if (write.isHeld(current)) {
        // It went along unchanged with another write, and goes along with that one's undo.
        back.add(write);
      }
    }
    if (progress != Progress.DONE && back.stream().allMatch(it -> it.isUntouched(it.after()))) {
      back.clear();
    }
    // A row that is out of service may be one that this Set paused.
    boolean ours = done.before() != done.after() || progress == Progress.UNKNOWN;
    RowState from = progress == Progress.DONE && ours ? done.after() : state;
    RowState to = ours ? done.before() : state;
    if (back.isEmpty() && from == to) {
      return new Undo(null, foreign);
    }
    Write statusBack =
        status == null ? null : status.between(from.status().value(), to.status().value());
    return new Undo(inverse(done, Change.Kind.MODIFY, statusBack, back), foreign);
  }

  private static Undo ofRow(
      Change done, Write status, Progress progress, RowState state, Map<Oid, SnmpValue> now) {
    boolean existed = done.before() != RowState.ABSENT;
    Write statusBack = status.between(status.after(), done.before().status().value());
    List<Write> old =
        done.writes().stream()
            .filter(write -> write.readsBack() && write.before() != null)
            .map(write -> write.between(now.get(write.oid()), write.before()))
            .toList();
    if (state == RowState.ABSENT) {
      if (existed) {
        return new Undo(inverse(done, Change.Kind.CREATE, statusBack, old), List.of());
      }
      return progress == Progress.DONE
          ? new Undo(inverse(done, Change.Kind.DESTROY, statusBack, List.of()), List.of())
          : NOTHING;
    }
    if (existed && state == done.before() && old.stream().allMatch(it -> it.isHeld(it.before()))) {
      return NOTHING;
    }
    List<Write> differing =
        done.checks().stream()
            .filter(write -> write.kind() != Write.Kind.STATUS)
            .filter(write -> !write.isHeld(now.get(write.oid())))
            .toList();
    boolean halfMade = state == RowState.INACTIVE && progress == Progress.UNKNOWN;
    if (halfMade || (done.creates() && differing.isEmpty())) {
      Change.Kind kind = existed ? Change.Kind.REBUILD : Change.Kind.DESTROY;
      return new Undo(inverse(done, kind, statusBack, old), List.of());
    }
    return new Undo(null, differing.isEmpty() ? List.of(status) : differing);
  }

  private static Change inverse(
      Change done, Change.Kind kind, @Nullable Write status, List<Write> writes) {
    return new Change(done.context(), kind, status, writes, List.of());
  }
}
