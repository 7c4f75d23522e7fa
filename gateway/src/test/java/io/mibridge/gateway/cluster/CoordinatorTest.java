package io.mibridge.gateway.cluster;

import static io.mibridge.gateway.cluster.VirtualCluster.LEASE;
import static io.mibridge.gateway.cluster.VirtualCluster.SHARDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibridge.gateway.cluster.VirtualCluster.Link;
import io.mibridge.gateway.cluster.VirtualCluster.Replica;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import reactor.core.publisher.Sinks;

class CoordinatorTest {
  private static final Duration TWO_LEASES = LEASE.multipliedBy(2);

  private final VirtualCluster cluster = new VirtualCluster();
  private final Replica a = cluster.start("a");
  private final Replica b = cluster.start("b");
  private final Replica c = cluster.start("c");
  private Map<Integer, String> before;
  private String targetOfA;
  private int shardOfA;

  @BeforeEach
  void settle() {
    cluster.run(LEASE);
    before = cluster.writers();
    assertThat(before).hasSize(SHARDS).containsValues("a", "b", "c");
    targetOfA =
        IntStream.range(0, 100)
            .mapToObj(n -> "edge " + n)
            .filter(name -> a.mayWrite(a.self.shards().of(name)))
            .findFirst()
            .orElseThrow();
    shardOfA = a.self.shards().of(targetOfA);
  }

  @Test
  void theHashesNeverChange() {
    // The first 8 bytes of SHA-256("abc") in FIPS 180-2 end in 0xea.
    assertThat(new Shards(256).of("abc")).isEqualTo(0xea);
    assertThat(String.join("", before.values())).isEqualTo("bcababcacbbccaaaccbaabaabcbcacab");
  }

  @Test
  void aJoinMovesShardsOnlyToTheNewcomer() {
    cluster.start("d");
    cluster.run(LEASE.dividedBy(2));
    assertThat(cluster.writers())
        .hasSize(SHARDS)
        .containsValue("d")
        .allSatisfy((shard, owner) -> assertThat(owner).isIn("d", before.get(shard)));
  }

  @Test
  void aLeaveMovesOnlyItsShardsAndWaitsForNoLease() {
    a.coordinator.leave();
    cluster.run(LEASE.dividedBy(2));
    assertThat(a.coordinator.hasLeft()).isTrue();
    assertThat(a.polling).isEmpty();
    assertOnlyTheShardsOfAHaveMoved();
  }

  @Test
  void aShardIsKeptUntilItsSetsHaveEnded() {
    Sinks.Empty<Void> sets = Sinks.empty();
    a.runningSets = sets.asMono();
    a.coordinator.leave();
    cluster.run(TWO_LEASES);
    assertThat(cluster.writers()).isEqualTo(before);
    assertThat(a.coordinator.takesSets(shardOfA)).isFalse();

    sets.tryEmitEmpty().orThrow();
    cluster.run(LEASE.dividedBy(2));
    assertOnlyTheShardsOfAHaveMoved();
  }

  @Test
  void aFrozenReplicaCannotWriteOnWakingEvenIfItsClockStoodStill() {
    a.frozen = true;
    for (int second = 0; second < TWO_LEASES.toSeconds(); second++) {
      cluster.run(Duration.ofSeconds(1));
      a.suspendedMillis += 1000;
    }
    assertOnlyTheShardsOfAHaveMoved();
    assertThatThrownBy(() -> a.journal.clear(targetOfA).block())
        .hasMessageContaining("no longer holds");

    a.frozen = false;
    cluster.run(LEASE);
    assertThat(cluster.writers()).isEqualTo(before);
  }

  @Test
  void aRenewalCountsFromWhenItWasSent() {
    a.link = Link.STALLS_ONCE;
    cluster.run(LEASE.multipliedBy(4));
    assertThat(a.link).isEqualTo(Link.GOOD);
    assertThat(cluster.writers()).isEqualTo(before);
  }

  @Test
  void aSetOfOneTenureDoesNotGoOnInTheNext() {
    a.runningSets = Sinks.<Void>empty().asMono();
    a.frozen = true;
    cluster.run(TWO_LEASES);
    a.frozen = false;
    cluster.run(TWO_LEASES);
    assertThat(cluster.writers()).doesNotContainValue("a");
  }

  @Test
  void withoutTheApiServerAllPollAndNoneWritesAndAfterwardsNothingMoves() {
    int takings = a.takings + b.takings + c.takings;
    cluster.replicas.forEach(it -> it.link = Link.CUT);
    cluster.run(TWO_LEASES);
    assertThat(cluster.writers()).isEmpty();
    assertThat(a.polling.size() + b.polling.size() + c.polling.size()).isEqualTo(SHARDS);
    assertThat(a.owners.all()).hasSize(SHARDS);

    a.link = Link.GOOD;
    cluster.run(LEASE.dividedBy(2));
    cluster.replicas.forEach(it -> it.link = Link.GOOD);
    cluster.run(LEASE);
    assertThat(cluster.writers()).isEqualTo(before);
    assertThat(a.takings + b.takings + c.takings).isEqualTo(takings);
  }

  @Test
  void aReplicaThatIsCutOffLearnsFromAnotherAndNeverFromThePast() {
    Map<Integer, Owner> past = b.owners.all();
    a.link = Link.CUT;
    cluster.run(TWO_LEASES);
    assertThat(a.polling).isNotEmpty();

    a.coordinator.learn(b.owners.all());
    a.coordinator.learn(past);
    assertThat(a.polling).isEmpty();
    assertThat(a.owners.all()).isEqualTo(b.owners.all()).hasSize(SHARDS);
  }

  @Test
  void renewalsOnASlowApiServerLeaveTimeToTakeShards() {
    b.frozen = true;
    c.frozen = true;
    cluster.millisACall = 150;
    cluster.run(LEASE.multipliedBy(3));
    assertThat(cluster.writers()).hasSize(SHARDS);
  }

  @Test
  void aDeletedLeaseIsWaitedOut() {
    a.frozen = true;
    cluster.leases.delete("c-member-a");
    cluster.leases.delete(a.self.shardLease(shardOfA));
    cluster.run(TWO_LEASES);
    assertOnlyTheShardsOfAHaveMoved();
  }

  @Test
  void aReplicaWithAnotherCountOfShardsTakesNone() {
    Replica odd = cluster.start("d", 16);
    cluster.run(TWO_LEASES);
    assertThat(odd.coordinator.hasJoined()).isFalse();
    assertThat(odd.coordinator.problem()).contains("cluster.shards is 16", "has 32");
    assertThat(cluster.writers()).isEqualTo(before);
  }

  @Test
  void theLoadAtRestIsARenewalForEachShardAndTwoCallsForEachReplica() {
    cluster.calls = 0;
    cluster.run(LEASE);
    assertThat(cluster.calls).isEqualTo(5 * (SHARDS + 2 * 3));
  }

  @Test
  void theNextOwnerReadsTheRecords() {
    a.journal.write(targetOfA, "undo é").block();
    a.journal.writeElections(targetOfA, "7").block();
    a.frozen = true;
    cluster.run(TWO_LEASES);
    LeaseJournal next = (b.mayWrite(shardOfA) ? b : c).journal;
    assertThat(next.read(targetOfA).block()).isEqualTo("undo é");
    next.clear(targetOfA).block();
    assertThat(next.read(targetOfA).block()).isNull();
    assertThat(next.readElections(targetOfA).block()).isEqualTo("7");
  }

  @Test
  void aRecordWhoseAnswerWasLostIsFound() {
    a.link = Link.DEAF;
    assertThatThrownBy(() -> a.journal.write(targetOfA, "undo").block()).hasMessage("no answer");
    a.link = Link.GOOD;
    assertThat(a.journal.read(targetOfA).block()).isEqualTo("undo");
  }

  @Test
  void aRecordThatIsTooLargeOrOfAnotherFormatIsRefused() {
    byte[] noise = new byte[LeaseJournal.MOST_BYTES];
    new Random(1).nextBytes(noise);
    assertThatThrownBy(
            () -> a.journal.write(targetOfA, Base64.getEncoder().encodeToString(noise)).block())
        .hasMessageContaining("a Lease holds 250 KiB");
    assertThat(a.journal.read(targetOfA).block()).isNull();

    a.journal.write(targetOfA, "undo").block();
    LeaseState lease = cluster.leases.get(a.self.shardLease(shardOfA));
    Map<String, String> notes = new HashMap<>(lease.annotations());
    notes.replaceAll((key, note) -> key.startsWith("undo.") ? "2" + note.substring(1) : note);
    cluster.leases.write(lease.with(notes));
    cluster.run(LEASE);
    assertThatThrownBy(() -> a.journal.read(targetOfA).block()).hasMessageContaining("format");
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noMixOfFaultsGivesTwoWritersOrLeavesAShardUnowned(int seed) {
    Random random = new Random(seed);
    List<Link> links = List.of(Link.values());
    Replica[] live = {a, b, c};
    for (int step = 0; step < 25; step++) {
      int which = random.nextInt(live.length);
      switch (random.nextInt(5)) {
        case 0 -> live[which].frozen = !live[which].frozen;
        case 1, 2 -> live[which].link = links.get(random.nextInt(links.size()));
        case 3 -> live[which].coordinator.leave();
        default -> live[which] = restart(live[which]);
      }
      cluster.run(Duration.ofSeconds(random.nextInt(20)));
    }
    List.of(live).forEach(this::restart);
    cluster.run(TWO_LEASES);
    assertThat(cluster.writers()).isEqualTo(before);
  }

  static IntStream seeds() {
    return IntStream.range(0, 12);
  }

  private Replica restart(Replica old) {
    old.frozen = true;
    return cluster.start(old.self.replica());
  }

  private void assertOnlyTheShardsOfAHaveMoved() {
    Map<Integer, String> now = cluster.writers();
    assertThat(now).hasSize(SHARDS).doesNotContainValue("a");
    before.forEach((shard, owner) -> assertThat(owner).isIn("a", now.get(shard)));
  }
}
