package io.mibridge.mapping.data;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.mapping.smi.Oid;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InternerTest {
  private final Interner<Oid> interner = new Interner<>(Oid::length);

  @Test
  void aSecondDeviceGetsTheIndexesOfTheFirst() {
    List<Oid> first = IntStream.range(0, 500).mapToObj(Oid::of).map(interner::intern).toList();
    for (int i = 0; i < first.size(); i++) {
      assertThat(interner.intern(Oid.of(i))).isSameAs(first.get(i));
    }
  }

  @Test
  void aLongValueIsNotKept() {
    Oid first = interner.intern(Oid.of(new int[Interner.LONGEST + 1]));
    assertThat(interner.intern(Oid.of(first.toArray()))).isNotSameAs(first);
  }

  @Test
  void farMoreValuesThanItHoldsStayThemselves() {
    for (int i = 0; i < 100_000; i++) {
      Oid index = Oid.of(i % 997, i % 31_013);
      assertThat(interner.intern(index)).isEqualTo(index);
    }
  }
}
