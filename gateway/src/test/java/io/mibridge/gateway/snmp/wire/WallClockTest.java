package io.mibridge.gateway.snmp.wire;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WallClockTest {
  private static final long SECOND = 1_000_000_000L;

  private long ticks = -5 * SECOND;
  private long unix = 1_800_000_000 * SECOND;
  private final WallClock clock = new WallClock(() -> ticks, () -> unix);

  @Test
  void aReadingKeepsItsTimeThroughJitterAndSteps() {
    long reading = clock.now();
    long start = unix;
    assertThat(reading).isPositive();

    pass(SECOND);
    unix += 2_000_000;
    clock.check();
    pass(SECOND);
    assertThat(clock.toEpoch(clock.now())).isEqualTo(start + 2 * SECOND);

    unix -= 3600 * SECOND;
    clock.check();
    pass(SECOND);
    assertThat(clock.toEpoch(clock.now())).isEqualTo(unix);
    assertThat(clock.toEpoch(reading)).isEqualTo(start);
  }

  @Test
  void theReceiverKeepsItsEngineIdAndRaisesItsBootsAcrossARestart() {
    TrapSettings settings = new TrapSettings(Rig.at("127.0.0.1", 162));
    LocalEngine first = LocalEngine.start(settings, clock);
    pass(SECOND);
    LocalEngine second = LocalEngine.start(settings, new WallClock(() -> ticks, () -> unix));
    assertThat(second.id()).isEqualTo(first.id());
    assertThat(second.clock().boots()).isGreaterThan(first.clock().boots());
  }

  private void pass(long nanos) {
    ticks += nanos;
    unix += nanos;
  }
}
