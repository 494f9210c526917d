package dev.opthash.sketch.internal.version1;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.sketch.internal.bits.ByteReader;
import dev.opthash.sketch.internal.bits.ByteWriter;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class SlotSummaryTest {
  /** Hashes from so few values that keys share short tags all the time. */
  @Property(tries = 500, seed = "1", shrinking = ShrinkingMode.OFF)
  void theBoundSurvivesCollisionsWideningAndMerges(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long[] hashes = random.longs(60).map(hash -> hash & 0x8000_0000_01E0_0007L).toArray();
    Map<Long, Long> truth = new HashMap<>();
    SlotSummary sum = new SlotSummary(2, 6);
    long total = 0;
    for (int part = 0; part < 4; part++) {
      SlotSummary shard = part == 3 ? sum : new SlotSummary(2, 6);
      for (int update = 0; update < 300; update++) {
        long hash = hashes[random.nextInt(1 + random.nextInt(hashes.length))];
        long weight = random.nextInt(200) == 0 ? 1L << random.nextInt(40) : 1 + random.nextInt(4);
        shard.add(hash, weight);
        truth.merge(hash, weight, Long::sum);
        total += weight;
      }
      if (shard != sum) {
        sum.addAll(shard);
      }
    }
    ByteWriter out = new ByteWriter();
    sum.write(out);
    byte[] bytes = out.toByteArray();
    SlotSummary loaded = SlotSummary.read(new ByteReader(bytes, 0, bytes.length), 2, 6, total);
    assertThat(loaded.entries()).isEqualTo(sum.entries());
    truth.forEach(
        (hash, count) -> assertThat(loaded.upperBound(hash)).isGreaterThanOrEqualTo(count));
  }

  @Test
  void countsAreExactWhileThereIsRoom() {
    SlotSummary summary = new SlotSummary(1, 12);
    long[] hashes = new SplittableRandom(1).longs(8).toArray();
    for (int round = 0; round < 5000; round++) {
      for (int key = 0; key < hashes.length; key++) {
        summary.add(hashes[key], 1L << (4 * key));
      }
    }
    for (int key = 0; key < hashes.length; key++) {
      assertThat(summary.count(hashes[key]))
          .isEqualTo(summary.upperBound(hashes[key]))
          .isEqualTo(5000L << (4 * key));
    }
  }
}
