package dev.opthash.sketch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.opthash.sketch.internal.bits.KeyHash;
import dev.opthash.sketch.internal.counting.ShardedEstimate;
import dev.opthash.solver.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConcurrentSketchTest {
  private static CompletableFuture<Void> onThreads(int threads, IntConsumer work) {
    return CompletableFuture.allOf(
        IntStream.range(0, threads)
            .mapToObj(
                thread ->
                    CompletableFuture.runAsync(
                        () -> work.accept(thread), task -> new Thread(task).start()))
            .toArray(CompletableFuture[]::new));
  }

  @Test
  void oneThreadCountsAsASketchDoes() {
    Sketch plain = Sketch.create(4_000, 5);
    ConcurrentSketch shared = ConcurrentSketch.of(plain);
    List<String> stream = Zipf.stream(1, 20_000, 9_000);
    stream.forEach(shared::update);
    assertThat(plain.total()).isZero();
    stream.forEach(plain::update);
    assertThat(shared.snapshot().toBytes()).isEqualTo(plain.toBytes());
    assertThat(stream.subList(0, 500))
        .allMatch(
            key ->
                shared.estimate(key) == plain.estimate(key)
                    && shared.upperBound(key) == plain.upperBound(key));
  }

  /** {@link ShardLockingTest} tries each lock in turn. Here the threads meet as they happen to. */
  @Test
  void updatesAndMergesOnManyThreadsGiveExactlyTheCountsOfOne() {
    Problem problem = Problem.builder(9, 7).buckets(2).build();
    Sketch expected = Sketch.of(List.of("key 1", "key 2"), problem.scheme(0, 1));
    Sketch part = expected.shard();
    part.update("key 2", 3);
    ConcurrentSketch shared = ConcurrentSketch.of(expected, 2);
    List<String> stream = Zipf.stream(2, 100_000, 900);
    CompletableFuture<Void> counting = onThreads(4, thread -> stream.forEach(shared::update));
    do {
      shared.merge(part);
      expected.merge(part);
      long before = shared.total();
      assertThat(shared.snapshot().total()).isGreaterThanOrEqualTo(before);
    } while (!counting.isDone());
    counting.join();

    IntStream.range(0, 4).forEach(thread -> stream.forEach(expected::update));
    assertThat(shared.snapshot().toBytes()).isEqualTo(expected.toBytes());
  }

  @Test
  void aMergeAndTheInfoAreThoseOfASketch() throws IOException {
    Sketch plain = Sketch.load(Path.of("src/test/resources/version2/hybrid-table.sketch"));
    Sketch part = plain.shard();
    Zipf.stream(3, 2_000, 90).forEach(part::update);
    ConcurrentSketch shared = ConcurrentSketch.of(plain);
    shared.merge(part);
    plain.merge(part);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> shared.merge(plain))
        .withMessageContaining("both sketches hold the prefix");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> shared.merge(Sketch.create(1_000)))
        .withMessageContaining("different schemes");
    assertThat(shared.snapshot().toBytes()).isEqualTo(plain.toBytes());
    assertThat(shared.info()).usingRecursiveComparison().isEqualTo(plain.info());
  }

  @Test
  void theShardsTogetherStopAtTheLargestTotal() {
    ConcurrentSketch shared = ConcurrentSketch.of(Sketch.create(1_000), 4);
    AtomicLong taken = new AtomicLong();
    onThreads(
            4,
            thread -> {
              for (int row = 0; row < 40_000; row++) {
                try {
                  shared.update(row, 1L << 46);
                  taken.incrementAndGet();
                } catch (ArithmeticException full) {
                  return;
                }
              }
            })
        .join();
    assertThat(taken).hasValue((1 << 17) - 1);
    shared.update("last", (1L << 46) - 1);
    assertThat(Sketch.fromBytes(shared.snapshot().toBytes()).total()).isEqualTo(Long.MAX_VALUE);
    assertThatIllegalArgumentException().isThrownBy(() -> shared.update("a", -1));
  }

  @Test
  void anAdaptiveSketchIsSharedWithoutShards() throws IOException {
    Sketch adaptive = Sketch.load(Path.of("src/test/resources/version1/adaptive-cart.sketch"));
    ConcurrentSketch shared = ConcurrentSketch.of(adaptive, 4);
    onThreads(4, thread -> IntStream.range(0, 5_000).forEach(shared::update)).join();
    assertThat(shared.snapshot().total()).isEqualTo(adaptive.total() + 20_000);
  }

  @Test
  void eachKindOfSummaryTellsWhatItHoldsSoThatShardsAddUp() throws IOException {
    for (Sketch sketch :
        List.of(
            Sketch.create(500),
            Sketch.load(Path.of("src/test/resources/version1/hybrid.sketch")).shard())) {
      sketch.update("late", 1_000);
      assertThat(overShards("late", List.of(sketch, sketch.copy()))).isEqualTo(2_000);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5})
  void staticShardsAnswerAsTheirSumDoes(int parts) {
    Problem problem = Problem.builder(9, 7).buckets(1).build();
    Sketch sum = Sketch.of(List.of("key 1", "key 2"), problem.scheme(new int[] {0, 0})).shard();
    List<Sketch> shards = Stream.generate(sum::shard).limit(parts).toList();
    for (int row = 0; row < 300 * 400; row++) {
      shards.get(row / 300 % parts).update("key " + row % 300);
    }
    shards.forEach(sum::merge);
    for (String key : List.of("key 1", "key 77")) {
      assertThat(overShards(key, shards)).isEqualTo(sum.estimate(key)).isEqualTo(400);
    }
  }

  private static double overShards(String key, List<Sketch> shards) {
    ShardedEstimate estimate =
        new ShardedEstimate(shards.get(0).tally().layout(), KeyHash.of(key), 0);
    shards.forEach(shard -> estimate.add(shard.tally()));
    return estimate.value();
  }
}
