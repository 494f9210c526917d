package dev.opthash.harness.internal.rivals;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CountMinTest {
  @Test
  void conservativeUpdatesLieBetweenTheTruthAndPlainCountMin() {
    long[] hashes = new SplittableRandom(1).longs(200).toArray();
    CountMin plain = new CountMin(key -> hashes[key], 400, 4, CountMin.UpdateRule.STANDARD);
    CountMin conservative =
        new CountMin(key -> hashes[key], 400, 4, CountMin.UpdateRule.CONSERVATIVE);
    IntStream.range(0, 2000)
        .forEach(
            row -> Stream.of(plain, conservative).forEach(sketch -> sketch.update(row % 200, 1)));
    assertThat(IntStream.range(0, 200))
        .allSatisfy(
            key -> assertThat(conservative.estimate(key)).isBetween(10.0, plain.estimate(key)));
    assertThat(IntStream.range(0, 200).mapToDouble(conservative::estimate).sum())
        .isLessThan(IntStream.range(0, 200).mapToDouble(plain::estimate).sum());
  }
}
