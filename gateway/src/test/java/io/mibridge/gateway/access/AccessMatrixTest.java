package io.mibridge.gateway.access;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.StatusRuntimeException;
import io.mibridge.gateway.config.AccessConfig.Rule;
import io.mibridge.gateway.testing.Requests;
import io.mibridge.gateway.testing.Rig;
import io.mibridge.gateway.testing.Subscriber;
import io.mibridge.gnmi.Encoding;
import io.mibridge.gnmi.Notification;
import io.mibridge.gnmi.SubscriptionList;
import io.mibridge.simulator.router.Router;
import io.mibridge.simulator.router.RouterModel;
import java.time.Duration;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every role, read RPC, origin, spelling and target: a caller gets exactly what someone with all
 * rights gets, less what the role's description leaves out.
 */
class AccessMatrixTest {
  private static final List<String> PATHS =
      List.of(
          "/",
          "/interfaces/interface[name=eth2]",
          "/*/*[name=*]/.../description",
          "openconfig-interfaces:/interfaces/interface[name=eth1]/state",
          "mib:/IF-MIB/.../ifAlias",
          "mib:/IF-MIB/*/*[ifIndex=2]/ifAlias",
          "mib:/IF-MIB/ifTable/*[ifIndex=01]",
          "mibridge:/state/reachable");

  enum Role {
    EDGES("edge-?", null, "edge-1 .*"),
    ONE_PORT(
        "*",
        "openconfig:/interfaces/interface[name=eth1]",
        "\\S+ /interfaces/interface\\[name=eth1].*"),
    ONE_LEAF(
        "core",
        "openconfig:/interfaces/interface/state/description",
        "core /interfaces/interface\\[[^]]*]/state/description"),
    ONE_MIB_ROW(
        "*",
        "mib:/IF-MIB/ifTable/ifEntry[ifIndex=1]",
        "\\S+ /IF-MIB/ifTable/ifEntry\\[ifIndex=1].*"),
    EVENTS("edge-1", "mibridge:/events", "edge-1 /events/.*"),
    NO_SUCH_TARGET("other", null, "");

    private final String targets;
    private final String prefix;
    private final String sees;

    Role(String targets, String prefix, String sees) {
      this.targets = targets;
      this.prefix = prefix;
      this.sees = sees;
    }

    Caller caller() {
      return new Caller(
          name(),
          List.of(new Rule(false, List.of(targets), prefix == null ? null : List.of(prefix))));
    }

    List<String> part(Set<String> all) {
      return all.stream().filter(leaf -> leaf.matches(sees)).toList();
    }
  }

  enum Rpc {
    GET,
    ONCE,
    POLL,
    STREAM
  }

  private final Rig rig = new Rig();
  private final List<Router> routers =
      Stream.of("edge-1", "core").map(name -> rig.router(name, RouterModel.edge(2, 1))).toList();

  @AfterEach
  void close() {
    rig.close();
  }

  @ParameterizedTest
  @EnumSource
  void aRoleReadsItsPartAndNoMore(Rpc rpc) {
    Set<Role> served = EnumSet.noneOf(Role.class);
    for (String path : PATHS) {
      for (String target : List.of("*", "core")) {
        rig.logIn(Caller.anonymous(false));
        Set<String> all = read(rpc, target, path);
        assertThat(all).as(path).isNotEmpty();
        for (Role role : Role.values()) {
          rig.logIn(role.caller());
          Set<String> seen = read(rpc, target, path);
          assertThat(seen)
              .as("%s of %s on %s", role, path, target)
              .containsExactlyElementsOf(role.part(all));
          if (!seen.isEmpty()) {
            served.add(role);
          }
        }
      }
    }
    assertThat(served).containsExactly(Role.EDGES, Role.ONE_PORT, Role.ONE_LEAF, Role.ONE_MIB_ROW);
  }

  @Test
  void jsonHoldsNoMoreThanLeavesDo() {
    rig.logIn(Role.ONE_PORT.caller());
    assertThat(rig.get(Requests.get("*", "/").setEncoding(Encoding.JSON_IETF)).toString())
        .contains("port 1")
        .doesNotContain("eth2", "port 2", "65000", "hostname");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mibridge:/events", "mibridge:/.../value", "/.../oper-status"})
  void laterChangesAndEventsKeepToTheRole(String path) {
    rig.logIn(Caller.anonymous(false));
    Subscriber everyone = rig.subscribe(Requests.list("*", Requests.onChange(path)));
    Map<Role, Subscriber> subscribers = new EnumMap<>(Role.class);
    for (Role role : Role.values()) {
      rig.logIn(role.caller());
      subscribers.put(role, rig.subscribe(Requests.list("*", Requests.onChange(path))));
      subscribers.get(role).take();
    }
    everyone.take();
    for (Router router : routers) {
      router.setLink("eth1", false);
      router.setLink("eth2", false);
    }
    rig.advance(Duration.ofSeconds(5));
    Set<String> all = leaves(everyone.take());
    assertThat(all).isNotEmpty();
    subscribers.forEach(
        (role, subscriber) ->
            assertThat(leaves(subscriber.take()))
                .as("%s", role)
                .containsExactlyElementsOf(role.part(all)));
  }

  private Set<String> read(Rpc rpc, String target, String path) {
    if (rpc == Rpc.GET) {
      try {
        return leaves(rig.get(Requests.get(target, path)).getNotificationList());
      } catch (StatusRuntimeException refused) {
        assertThat(refused.getStatus().getCode().name()).isIn("PERMISSION_DENIED", "NOT_FOUND");
        return Set.of();
      }
    }
    Subscriber subscriber =
        rig.subscribe(
            Requests.list(target, Requests.sample(path, Duration.ofSeconds(1)))
                .setMode(SubscriptionList.Mode.valueOf(rpc.name())));
    rig.advance(Duration.ofMillis(1100));
    subscriber.cancel();
    return leaves(subscriber.take());
  }

  private static Set<String> leaves(List<Notification> notifications) {
    Set<String> leaves = new TreeSet<>();
    for (Notification one : notifications) {
      Requests.leaves(List.of(one))
          .keySet()
          .forEach(path -> leaves.add(one.getPrefix().getTarget() + " " + path));
    }
    return leaves;
  }
}
