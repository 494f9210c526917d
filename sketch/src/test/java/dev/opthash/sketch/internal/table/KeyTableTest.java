package dev.opthash.sketch.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class KeyTableTest {
  @Property(tries = 150, seed = "1")
  void everyStoredKeyFindsItsOwnValue(
      @ForAll long seed,
      @ForAll @IntRange(max = 3000) int keys,
      @ForAll @IntRange(min = 1, max = 32) int bits) {
    long[] hashes = new SplittableRandom(seed).longs(keys).toArray();
    int[] values = IntStream.range(0, keys).toArray();
    KeyTable table = KeyTable.of(hashes, values, bits, 12, new long[0]);
    assertThat(LongStream.of(hashes).mapToInt(table::valueOf).toArray()).isEqualTo(values);
  }

  @Test
  void foreignKeysPassAtTheFingerprintsRate() {
    SplittableRandom random = new SplittableRandom(1);
    KeyTable table = KeyTable.of(random.longs(5000).toArray(), new int[5000], 8, 0, new long[0]);
    assertThat(random.longs(256_000).filter(hash -> table.slotOf(hash) >= 0).count())
        .isBetween(880L, 1120L);
  }
}
