package io.mibridge.gateway.feed;

import io.mibridge.mapping.read.Entry;
import io.mibridge.mapping.read.Evaluation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import reactor.core.publisher.FluxSink;

/** The subscribers of one feed, and what each has been told. */
final class Audience {
  /**
   * One subscriber.
   *
   * @param patient whether it stays when the device does not answer its first read
   */
  record Member(FluxSink<Batch> sink, boolean patient) {}

  /** Members that have been told the same. Late joiners form their own until the next sample. */
  private record Group(Tracker tracker, List<Member> members) {}

  private final FeedSpec.Mode mode;
  private final List<Member> joining = new ArrayList<>(1);
  private final List<Group> groups = new ArrayList<>(1);

  Audience(FeedSpec.Mode mode) {
    this.mode = mode;
  }

  void add(Member member) {
    joining.add(member);
  }

  void remove(Member member) {
    joining.remove(member);
    groups.forEach(group -> group.members().remove(member));
    groups.removeIf(group -> group.members().isEmpty());
  }

  boolean isEmpty() {
    return joining.isEmpty() && groups.isEmpty();
  }

  boolean hasJoiners() {
    return !joining.isEmpty();
  }

  /** Brings all members that have their first values up to an evaluation. */
  void publish(Evaluation evaluation, boolean everything, long now) {
    List<Group> all = new ArrayList<>(groups.size());
    groups.forEach(group -> all.add(new Group(group.tracker(), List.copyOf(group.members()))));
    while (groups.size() > 1) {
      groups.get(0).members().addAll(groups.remove(1).members());
    }
    for (Group group : all) {
      List<Change> changes = group.tracker().advance(evaluation.entries(), everything, now);
      if (!evaluation.doubts().isEmpty()) {
        changes =
            changes.stream()
                .map(it -> it.unless(evaluation.doubts()))
                .filter(it -> !it.isEmpty())
                .toList();
      }
      send(group.members(), changes, false);
    }
  }

  /** Tells of the changes that {@code news} finds among some of the entries. */
  void publishSome(Function<ValueTracker, List<Change>> news) {
    for (Group group : List.copyOf(groups)) {
      if (group.tracker() instanceof ValueTracker values) {
        send(List.copyOf(group.members()), news.apply(values), false);
      }
    }
  }

  /** Gives those who are joining their first values. */
  void welcome(List<Entry> entries, long now) {
    if (joining.isEmpty()) {
      return;
    }
    Group group = new Group(Tracker.of(mode), new ArrayList<>(joining));
    joining.clear();
    groups.add(group);
    send(List.copyOf(group.members()), group.tracker().advance(entries, true, now), true);
  }

  /** Fails those who are joining. The patient stay, with no values yet. */
  void turnAway(Throwable cause, long now) {
    List<Member> impatient = joining.stream().filter(member -> !member.patient()).toList();
    joining.removeAll(impatient);
    welcome(List.of(), now);
    impatient.forEach(member -> member.sink().error(cause));
  }

  void end() {
    List<Member> all = new ArrayList<>(joining);
    groups.forEach(group -> all.addAll(group.members()));
    all.forEach(member -> member.sink().complete());
  }

  private static void send(List<Member> members, List<Change> changes, boolean initial) {
    if (initial || !changes.isEmpty()) {
      Batch batch = new Batch(changes, initial);
      members.forEach(member -> member.sink().next(batch));
    }
  }
}
