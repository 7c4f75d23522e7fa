package io.mibridge.mapping.write;

import io.mibridge.mapping.data.DeviceView;
import io.mibridge.mapping.expr.Switch;
import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.read.MappedLeaf;
import io.mibridge.mapping.value.Value;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Plans a Set on what is known of a device. As with reads, a pass notes what it lacks, and the
 * caller reads that and makes a new pass.
 */
public final class Planner {
  private final WriteRules rules;
  private final MibCatalog catalog;

  public Planner(WriteRules rules, MibCatalog catalog) {
    this.rules = rules;
    this.catalog = catalog;
  }

  /**
   * Makes one pass.
   *
   * @throws SetException if the device cannot be brought to hold what the request asks for
   */
  public Planned<WritePlan> plan(WriteRequest request, DeviceView device) {
    Pass pass = new Pass(request, device);
    WritePlan plan = pass.run();
    return new Planned<>(pass.incomplete ? null : plan, pass.draft.missing());
  }

  private final class Pass {
    private final WriteRequest request;
    private final Draft draft;
    private final Entries entries;
    private final Structure structure;
    private final Cascade pointers;
    private final LeafWriter leaves;
    private boolean incomplete;

    Pass(WriteRequest request, DeviceView device) {
      this.request = request;
      this.draft = new Draft(device);
      this.entries = new Entries(draft);
      this.structure = new Structure(draft, entries, rules, request);
      this.pointers = new Cascade(draft, rules, request.permit());
      this.leaves = new LeafWriter(draft, entries, rules, pointers);
    }

    WritePlan run() {
      for (Edit edit : request.edits()) {
        if (edit instanceof Edit.Put put) {
          step(() -> structure.put(put));
        } else {
          step(() -> structure.clear((Edit.Clear) edit));
        }
      }
      structure.intents().entrySet().stream()
          .sorted(Comparator.comparingInt(Planner::turn))
          .forEach(intent -> step(() -> write(intent.getKey(), intent.getValue())));
      List.copyOf(draft.rows()).forEach(row -> step(() -> pointers.release(row)));
      leaves.checks().forEach(this::step);
      entries.claimed().forEach(row -> step(() -> requireName(row)));
      List<Place> bare = bareEntries();
      bare.forEach(entry -> step(() -> requireEntry(entry)));
      Ordering ordering = new Ordering(rules, catalog);
      for (DraftRow row : List.copyOf(draft.rows())) {
        // Under origin mib, the agent is the judge of what may dangle.
        if (!Place.isMib(row.path)) {
          step(() -> pointers.requireTargets(row));
        }
        step(
            () ->
                new Changes(draft, rules, catalog, row)
                    .list()
                    .forEach(change -> ordering.add(row.id.table(), change)));
      }
      return new WritePlan(ordering.sorted(), expectations(bare));
    }

    /**
     * A step that lacks something does not stop the others, so that one round of reads serves all.
     * Their mistakes may then be the result of its gap, and count only in a complete pass.
     */
    private void step(Runnable work) {
      try {
        work.run();
      } catch (Missing e) {
        incomplete = true;
      } catch (SetException e) {
        if (!incomplete) {
          throw e;
        }
      }
    }

    private void write(Place leaf, Intent intent) {
      if (intent instanceof Intent.Assign assign) {
        leaves.assign(leaf, assign.value());
      } else {
        leaves.reset(leaf, ((Intent.Reset) intent).omitted());
      }
    }

    /** The entries that must exist, less those that an entry or a leaf within them vouches for. */
    private List<Place> bareEntries() {
      Set<Place> bare = new LinkedHashSet<>(structure.present());
      List<Place> inner = new ArrayList<>(structure.present());
      structure
          .intents()
          .forEach(
              (leaf, intent) -> {
                if (intent instanceof Intent.Assign) {
                  inner.add(leaf);
                }
              });
      for (Place place : inner) {
        for (Place outer = place.outerEntry(); outer != null; outer = outer.outerEntry()) {
          bare.remove(outer);
        }
      }
      return List.copyOf(bare);
    }

    private void requireName(Located row) {
      Located read =
          draft.<@Nullable Located>naming(
              row.context(), it -> Entries.locate(row.source(), row.context(), row.index(), it));
      if (!row.equals(read)) {
        throw SetException.invalid(
            row.source().entry().path(row.keys()),
            read == null
                ? "it would not read back: the device shows it only while something refers to it"
                : "it would read back as " + row.source().entry().path(read.keys()));
      }
    }

    private void requireEntry(Place entry) {
      if (!entries.exists(entry)) {
        throw leaves.absent(entry);
      }
    }

    private List<WritePlan.Expectation> expectations(List<Place> bare) {
      List<WritePlan.Expectation> all = new ArrayList<>();
      structure
          .intents()
          .forEach(
              (leaf, intent) -> {
                if (intent instanceof Intent.Assign assign) {
                  all.add(new WritePlan.Expectation(leaf, assign.value()));
                }
              });
      for (Place entry : bare) {
        Value key = new Value.Text(entry.keys().get(entry.node().keysAbove()));
        all.add(new WritePlan.Expectation(entry.keyLeaf(), key));
      }
      structure.removed().forEach(it -> all.add(new WritePlan.Expectation(it.keyLeaf(), null)));
      return all.stream().filter(it -> !it.leaf().isMib()).toList();
    }
  }

  /** Resets go first, so that a given value wins; an address goes after its type. */
  private static int turn(Map.Entry<Place, Intent> intent) {
    Place leaf = intent.getKey();
    if (intent.getValue() instanceof Intent.Reset) {
      return 0;
    }
    MappedLeaf mapped = leaf.isMib() ? leaf.sources().get(0).leaves().get(leaf.node()) : null;
    return mapped != null && mapped.expr() instanceof Switch ? 2 : 1;
  }
}
