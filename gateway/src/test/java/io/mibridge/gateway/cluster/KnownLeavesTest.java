package io.mibridge.gateway.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.gateway.testing.Requests;
import io.mibridge.gnmi.Notification;
import io.mibridge.gnmi.SubscribeResponse;
import java.util.List;
import org.junit.jupiter.api.Test;

class KnownLeavesTest {
  private final KnownLeaves known = new KnownLeaves();

  @Test
  void aDeleteForgetsWhatIsBelowItAndNoNeighbour() {
    update("", "/a[k=1]/x", "/a[k=1]/y/z", "/a[k=10]/x", "/ab/x");
    note(notification("").addDelete(Requests.path("/a[k=1]")));
    known.doubtAll();
    assertThat(doubts()).containsExactlyInAnyOrder("/a[k=10]/x", "/ab/x");

    note(notification("").addDelete(Requests.path("/*")));
    assertThat(doubts()).isEmpty();
  }

  @Test
  void aValueThatOvertakesTheProofOfItsAbsenceStays() {
    update("", "/a", "/b", "/c");
    known.doubtAll();
    update("", "/a");
    Notification proved = known.doubts(10).get(0);
    update("", "/b");
    assertThat(known.settle(proved).getDeleteList()).containsExactly(Requests.path("/c"));
    assertThat(doubts()).isEmpty();
  }

  @Test
  void anEventIsAlwaysNewsAndNeverInDoubt() {
    assertThat(update("mibridge", "/state/reachable")).isEqualTo(KnownLeaves.Seen.FIRST_VALUES);
    assertThat(update("mibridge", "/state/reachable")).isEqualTo(KnownLeaves.Seen.CHANGES);
    assertThat(update("mibridge", "/events/event[type=x]/y")).isEqualTo(KnownLeaves.Seen.CHANGES);
    known.doubtAll();
    assertThat(doubts()).containsExactly("/state/reachable");
  }

  private KnownLeaves.Seen update(String origin, String... paths) {
    Notification.Builder notification = notification(origin);
    List.of(paths).forEach(path -> notification.addUpdateBuilder().setPath(Requests.path(path)));
    return note(notification);
  }

  private KnownLeaves.Seen note(Notification.Builder notification) {
    return known.note(SubscribeResponse.newBuilder().setUpdate(notification).build().toByteArray());
  }

  private List<String> doubts() {
    return known.doubts(1).stream().map(it -> Requests.text(it.getDelete(0))).toList();
  }

  private static Notification.Builder notification(String origin) {
    return Notification.newBuilder().setPrefix(Requests.target("r1").toBuilder().setOrigin(origin));
  }
}
