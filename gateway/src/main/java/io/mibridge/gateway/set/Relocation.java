package io.mibridge.gateway.set;

import io.mibridge.mapping.data.Cell;
import io.mibridge.mapping.data.Column;
import io.mibridge.mapping.expr.Reading;
import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.write.Change;
import io.mibridge.mapping.write.Planned;
import io.mibridge.mapping.write.Witness;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** Finds the rows of changes again by their names, after an agent has numbered them anew. */
final class Relocation {
  private Relocation() {}

  /** For each change in order, the change at its row's present index; empty if it has none. */
  static Mono<List<Optional<Change>>> of(
      List<Change> changes, Readout now, Agent agent, MibCatalog catalog) {
    List<Witness> doubted =
        changes.stream().flatMap(change -> doubted(change, changes, now).stream()).toList();
    if (doubted.isEmpty()) {
      return Mono.just(changes.stream().map(Optional::of).toList());
    }
    return agent.resolve(
        view -> {
          Reading reading = new Reading(view);
          List<Optional<Change>> found = new ArrayList<>();
          for (Change change : changes) {
            List<Witness> own = doubted(change, changes, now);
            found.add(
                own.isEmpty()
                    ? Optional.of(change)
                    : Optional.ofNullable(moved(change, own.get(0), reading, catalog)));
          }
          return new Planned<>(reading.missing().isEmpty() ? found : null, reading.missing());
        });
  }

  /** A name that went with a row which the Set destroyed casts no doubt. */
  private static List<Witness> doubted(Change change, List<Change> all, Readout now) {
    return now.contradicted(change).stream()
        .filter(
            witness -> {
              SnmpValue value = now.in(change.context()).get(witness.oid());
              return (value != null && Cell.exists(value))
                  || all.stream().noneMatch(other -> destroys(other, witness));
            })
        .toList();
  }

  private static boolean destroys(Change change, Witness witness) {
    return change.kind() == Change.Kind.DESTROY
        && change.all().get(0).index().equals(witness.index())
        && change.all().get(0).object().parent().equals(witness.column().parent());
  }

  private static @Nullable Change moved(
      Change change, Witness name, Reading reading, MibCatalog catalog) {
    MibObject column = catalog.nearest(name.column());
    if (!name.locates() || column == null || !column.oid().equals(name.column())) {
      return null;
    }
    reading.enterContext(change.context(), "");
    Column names = reading.walk(column, false);
    List<Oid> rows =
        names == null
            ? List.of()
            : names.cells().stream()
                .filter(cell -> cell.value().equals(name.value()))
                .map(Cell::index)
                .toList();
    return rows.size() == 1 ? change.moved(name.index(), rows.get(0)) : null;
  }
}
