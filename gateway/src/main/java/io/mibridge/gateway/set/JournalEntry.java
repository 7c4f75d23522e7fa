package io.mibridge.gateway.set;

import io.mibridge.mapping.write.Change;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Changes that are to be undone: at once, or unless a commit is confirmed in time.
 *
 * @param user who made the Set
 * @param commit null if they are to be undone at once
 */
record JournalEntry(String user, List<Change> changes, @Nullable Commit commit) {
  /** The {@code deadline} is in Unix nanoseconds. */
  record Commit(String id, long deadline) {}
}
