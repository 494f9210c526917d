package dev.opthash.sketch.internal.summary;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.sketch.internal.bits.ByteReader;
import dev.opthash.sketch.internal.bits.ByteWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class SummaryTest {
  private static Summary reloaded(Summary summary, int lines, long total) {
    ByteWriter out = new ByteWriter();
    summary.write(out);
    byte[] bytes = out.toByteArray();
    return Summary.read(new ByteReader(bytes, 0, bytes.length), lines, total);
  }

  /** Hashes from so few values that keys share short tags all the time. */
  @Property(tries = 1000, seed = "1", shrinking = ShrinkingMode.OFF)
  void theBoundSurvivesCollisionsGrowthAndMerges(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long mask = random.nextBoolean() ? 0x8000_0000_01C0_1111L : 0x8000_0000_01F8_0101L;
    long[] hashes = random.longs(10 + random.nextInt(150)).map(hash -> hash & mask).toArray();
    int heaviest = 1 + random.nextInt(52);
    Map<Long, Long> truth = new HashMap<>();
    Summary sum = new Summary(3);
    long total = 0;
    for (int part = 0; part < 4; part++) {
      Summary shard = part == 2 ? sum : new Summary(3);
      for (int update = random.nextInt(400); update > 0; update--) {
        long hash = hashes[random.nextInt(1 + random.nextInt(hashes.length))];
        long weight =
            random.nextInt(20) == 0 ? 1L << random.nextInt(heaviest) : 1 + random.nextInt(2);
        if (part == 0) {
          shard.addTotal(hash, weight);
        } else {
          shard.add(hash, weight);
        }
        truth.merge(hash, weight, Long::sum);
        total += weight;
      }
      if (shard != sum) {
        sum.addAll(shard);
      }
    }
    Summary loaded = reloaded(sum, 3, total);
    assertThat(loaded.entries()).isEqualTo(sum.entries());
    for (Map.Entry<Long, Long> key : truth.entrySet()) {
      assertThat(loaded.upperBound(key.getKey())).isBetween(key.getValue(), total);
    }
  }

  @Test
  void countsAreExactThroughEveryWidthWhileThereIsRoom() {
    Summary summary = new Summary(1);
    long[] hashes = new SplittableRandom(1).longs(8).toArray();
    for (int round = 0; round < 5000; round++) {
      for (int key = 0; key < hashes.length; key++) {
        summary.add(hashes[key], 1L << (3 * key));
      }
    }
    for (int key = 0; key < hashes.length; key++) {
      assertThat(summary.count(0, hashes[key]))
          .isEqualTo(summary.upperBound(hashes[key]))
          .isEqualTo(5000L << (3 * key));
    }
  }

  @Test
  void aLineHoldsThirtyLightKeys() {
    Summary summary = new Summary(1);
    for (long key = 1; key <= 30; key++) {
      summary.add(key << 13, 15);
    }
    assertThat(summary.entries()).isEqualTo(30);
    assertThat(summary.isCrowded(0)).isFalse();
  }

  @Test
  void aTagThatAMergeLeftShortIsCompletedByTheNextUpdate() {
    long hash = 0x0123_4567L;
    long sameShortTag = hash ^ 0x1F00;
    Summary sum = new Summary(1);
    for (int part = 0; part < 40; part++) {
      Summary shard = new Summary(1);
      shard.add(hash, 15);
      LongStream.rangeClosed(1, 29).forEach(key -> shard.add(key << 13, 1));
      sum.addAll(shard);
    }
    assertThat(sum.count(0, hash)).isEqualTo(sum.count(0, sameShortTag)).isEqualTo(600);
    sum.add(hash, 1);
    assertThat(List.of(sum.count(0, hash), sum.count(0, sameShortTag))).containsExactly(601L, 0L);
  }
}
