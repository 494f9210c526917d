package dev.opthash.learn;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import dev.opthash.learn.internal.DistributedPacking;
import dev.opthash.learn.internal.packing.ShardJob;
import dev.opthash.sketch.CountTable;
import dev.opthash.sketch.internal.bits.KeyHash;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.Solution;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.Status;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

class PackerTest {
  private static final Packer PACKER = new Packer().withSolver(Solvers.chain("dp"));
  private static final Packer BARE = PACKER.withFalsePositiveRate(1);

  /** Key i is the text "key i". */
  private static FinishedCounts of(long... counts) {
    FinishedCounts all = new FinishedCounts();
    for (int key = 0; key < counts.length; key++) {
      all.add("key " + key, counts[key]);
    }
    return all;
  }

  private static long[] zipf(int keys) {
    return IntStream.rangeClosed(1, keys).mapToLong(rank -> keys / rank).toArray();
  }

  /** One key, equal counts, distinct ones, zeros, huge ones, or a heavy tail. */
  private static long[] anyCounts(Random random) {
    int kind = random.nextInt(7);
    long[] counts = new long[kind == 0 ? 1 : 2 + random.nextInt(random.nextBoolean() ? 60 : 1500)];
    long equal = random.nextInt(3);
    Arrays.setAll(
        counts,
        key ->
            switch (kind) {
              case 1 -> equal;
              case 2 -> 3L * key;
              case 3 -> random.nextInt(20) == 0 ? random.nextInt(9) : 0;
              case 4 -> random.nextInt(2) * (Long.MAX_VALUE - 9) + random.nextInt(10);
              case 5 -> random.nextLong(Long.MAX_VALUE) >> random.nextInt(63);
              default -> (long) (1 / random.nextDouble());
            });
    return counts;
  }

  /** Checks every key's bounds, and the table's own account of its errors. */
  private static void check(CountTable table, long[] counts) {
    double sum = 0;
    long largest = 0;
    for (int key = 0; key < counts.length; key++) {
      String name = "key " + key;
      long least = table.lowerBound(name);
      long greatest = table.upperBound(name.getBytes(UTF_8));
      long estimate = table.estimate(name);
      if (least > Math.min(counts[key], estimate) || greatest < Math.max(counts[key], estimate)) {
        throw new AssertionError(
            name + " has " + counts[key] + ", but reads " + List.of(least, estimate, greatest));
      }
      sum += (double) Math.abs(estimate - counts[key]);
      largest = Math.max(largest, Math.abs(estimate - counts[key]));
    }
    assertThat(table.info().keys()).isEqualTo(counts.length);
    assertThat(table.info().largestError()).isEqualTo(largest);
    assertThat(table.info().averageError()).isCloseTo(sum / counts.length, within(1e-9 * sum));
    assertThat(table.info().bytes()).isEqualTo(table.toBytes().length);
  }

  @Property(tries = 80, seed = "1", shrinking = ShrinkingMode.OFF)
  void anExactTableGivesEachKeyItsCountInAnyOrder(@ForAll long seed, @ForAll boolean checked) {
    long[] counts = anyCounts(new Random(seed));
    Packer packer = checked ? PACKER : BARE;
    CountTable table = packer.pack(of(counts));
    check(table, counts);
    assertThat(table.info().largestError()).isZero();

    FinishedCounts backwards = new FinishedCounts();
    for (int key = counts.length - 1; key >= 0; key--) {
      backwards.add("key " + key, counts[key] / 2);
      backwards.add(("key " + key).getBytes(UTF_8), counts[key] - counts[key] / 2);
    }
    assertThat(packer.pack(backwards).toBytes()).isEqualTo(table.toBytes());
    Packer lossy = packer.withMaxError(0.3);
    assertThat(lossy.pack(backwards).toBytes()).isEqualTo(lossy.pack(of(counts)).toBytes());
  }

  @Property(tries = 50, seed = "2", shrinking = ShrinkingMode.OFF)
  void aMemoryIsKeptOrRefusedWithTheLeastThatWorks(@ForAll long seed, @ForAll boolean checked) {
    Random random = new Random(seed);
    long[] counts = anyCounts(random);
    FinishedCounts keys = of(counts);
    Packer packer = checked ? PACKER.withFalsePositiveRate(0.25) : PACKER;
    String refusal = catchThrowable(() -> packer.withMemory(1).pack(keys)).getMessage();
    long least = Long.parseLong(refusal.replaceAll(".* is (\\d+) bytes.*", "$1"));
    assertThatThrownBy(() -> packer.withMemory(least - 1).pack(keys)).hasMessage(refusal);

    long exact = (checked ? packer : BARE).pack(keys).info().bytes();
    for (long memory :
        new long[] {
          least, least + (long) (random.nextDouble() * (double) (exact - least)), exact
        }) {
      CountTable table = packer.withMemory(memory).pack(keys);
      check(table, counts);
      assertThat(table.info().bytes()).isLessThanOrEqualTo(memory);
      if (memory == exact) {
        assertThat(table.info().largestError()).isZero();
      }
      assertThat(packer.withMemory(memory).pack(keys).toBytes()).isEqualTo(table.toBytes());
    }
  }

  @Property(tries = 60, seed = "3", shrinking = ShrinkingMode.OFF)
  void everyCountIsWithinTheGreatestError(
      @ForAll long seed, @ForAll @IntRange(max = 120) int percent) {
    long[] counts = anyCounts(new Random(seed));
    CountTable table = BARE.withMaxError(percent / 100.0).pack(of(counts));
    check(table, counts);
    for (int key = 0; key < counts.length; key++) {
      BigInteger error = BigInteger.valueOf(Math.abs(table.estimate("key " + key) - counts[key]));
      assertThat(error.multiply(BigInteger.valueOf(100)))
          .isLessThanOrEqualTo(
              BigInteger.valueOf(counts[key]).multiply(BigInteger.valueOf(percent)));
    }
  }

  @Example
  void aLooserErrorGivesASmallerTable() {
    FinishedCounts counts = of(LongStream.range(0, 4_000).map(key -> key * key).toArray());
    assertThat(
            DoubleStream.of(0.5, 0.05, 0.01, 0)
                .mapToObj(error -> BARE.withMaxError(error).pack(counts).info().bytes()))
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Example
  void anExactTableIsCloseToTheEntropyEvenBelowABitAKey() {
    for (int rare : new int[] {2, 5, 100}) {
      Random random = new Random(rare);
      long[] counts =
          random
              .ints(200_000, 0, rare)
              .mapToLong(draw -> draw > 0 ? 1 : 2 + random.nextInt(2))
              .toArray();
      double p = 1.0 / rare;
      double entropy = p - (p * Math.log(p) + (1 - p) * Math.log(1 - p)) / Math.log(2);
      CountTable table = BARE.pack(of(counts));
      check(table, counts);
      assertThat(8.0 * (double) table.info().bytes() / counts.length)
          .isBetween(0.98 * entropy, 1.12 * entropy);
    }
  }

  @Example
  void eachFurtherByteLowersTheErrorThoughSchemesComeInSteps() {
    // Two counts, so the only schemes are one bucket and the exact one, of about 6,300 bytes.
    long[] counts = LongStream.range(0, 50_000).map(key -> 1 + key % 2).toArray();
    FinishedCounts keys = of(counts);
    for (long memory : new long[] {1600, 3200, 4800}) {
      CountTable table = PACKER.withMemory(memory).pack(keys);
      check(table, counts);
      assertThat(table.info().averageError()).isCloseTo(0.5 * (1 - memory / 6300.0), within(0.02));
    }
  }

  @Example
  void absentKeysReadAsTheTableSays() {
    FinishedCounts counts = of(LongStream.of(zipf(30_000)).map(count -> count - 1).toArray());
    for (Packer packer :
        List.of(PACKER, BARE, PACKER.withFalsePositiveRate(0.1), PACKER.withMemory(3000))) {
      CountTable table = packer.pack(counts);
      double expected = 200_000 * table.info().falsePositiveRate();
      assertThat(
              (double) LongStream.range(0, 200_000).filter(key -> table.estimate(key) > 0).count())
          .isCloseTo(expected, within(4 * Math.sqrt(expected)));
    }
    assertThat(PACKER.pack(of(5, 7)).info().falsePositiveRate()).isEqualTo(1 / 256.0);
    assertThat(PACKER.pack(of(5, 7)).info().meanAbsentEstimate()).isEqualTo(6 / 256.0);
    assertThat(PACKER.withFalsePositiveRate(0.01).pack(of(5, 7)).info().checkBits()).isEqualTo(7);
  }

  @Example
  void bytesThatAnExactTableLeavesGoToCheckBits() {
    FinishedCounts counts = of(zipf(20_000));
    long checked = PACKER.pack(counts).info().bytes();
    assertThat(PACKER.withMemory(checked).pack(counts).info().checkBits()).isEqualTo(8);
    assertThat(PACKER.withMemory(checked - 1).pack(counts).info().checkBits()).isEqualTo(7);
    assertThat(PACKER.withMemory(1_000_000).pack(counts).info().checkBits()).isEqualTo(32);
    assertThat(BARE.withMemory(1_000_000).pack(counts).info().checkBits()).isZero();
  }

  /** The long key with this hash, by undoing the steps of SplitMix64's mixer. */
  private static long keyWithHash(long hash) {
    long x = (hash ^ hash >>> 31 ^ hash >>> 62) * 0x319642B2D24D8EC3L;
    x = (x ^ x >>> 27 ^ x >>> 54) * 0x96DE1B173F119089L;
    return (x ^ x >>> 30 ^ x >>> 60) - 0x9E3779B97F4A7C15L;
  }

  @Example
  void twoKeysWithOneHashKeepTheirOwnCounts() {
    long twin = keyWithHash(KeyHash.of("key 0"));
    assertThat(KeyHash.of(Long.toString(twin))).isEqualTo(KeyHash.of("key 0"));
    long[] counts = zipf(30_000);
    FinishedCounts keys = of(counts);
    keys.add(twin, 77);
    keys.add(keyWithHash(0), 78);
    for (Packer packer : List.of(PACKER, BARE)) {
      CountTable table = packer.pack(keys);
      assertThat(
              IntStream.range(0, counts.length)
                  .mapToLong(key -> table.estimate("key " + key))
                  .toArray())
          .isEqualTo(counts);
      assertThat(table.estimate(twin)).isEqualTo(table.estimate(Long.toString(twin))).isEqualTo(77);
      assertThat(table.estimate(keyWithHash(0))).isEqualTo(78);
    }
  }

  @Example
  void aSchemeGivesEachKeyItsOwnBucketWhateverItsCount() {
    long[] counts = {1, 11, 11, 11, 16, 16, 16, 21, 11};
    List<String> keys = IntStream.range(0, 10).mapToObj(key -> "key " + key).toList();
    Scheme scheme = Scheme.of(new long[10], new int[] {0, 0, 0, 0, 1, 1, 1, 0, 1, 2});
    Packer packer = PACKER.withScheme(keys, scheme);

    CountTable table = packer.pack(of(counts));

    check(table, counts);
    assertThat(keys.stream().limit(9).map(table::estimate))
        .containsExactly(11L, 11L, 11L, 11L, 16L, 16L, 16L, 11L, 16L);
    assertThat(List.of(table.lowerBound("key 1"), table.upperBound("key 1")))
        .containsExactly(1L, 21L);
    assertThatThrownBy(() -> packer.pack(of(new long[12])))
        .hasMessageContaining("no bucket for 2 of the 12 keys");
    assertThatThrownBy(() -> packer.withMemory(30).pack(of(counts)))
        .hasMessageContaining("the least that works");
  }

  @Example
  void theSolverDecidesTheResultAndIsHeard() {
    long[] counts = zipf(1_000);
    List<Solution> heard = new ArrayList<>();
    Packer packer = PACKER.withMemory(200).withListener(heard::add);
    double proved = packer.pack(of(counts)).info().averageError();
    assertThat(heard).isNotEmpty().allMatch(solution -> solution.status() == Status.OPTIMAL);

    CountTable descended = packer.withSolver(Solvers.chain("bcd")).pack(of(counts));
    check(descended, counts);
    assertThat(descended.info().averageError()).isBetween(0.95 * proved, 1.3 * proved);
    assertThatThrownBy(() -> packer.withSolver(Solvers.chain("bcd-paper")).pack(of(counts)))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("SKIPPED");
  }

  @Example
  void wrongUseIsRefused() {
    FinishedCounts counts = of(Long.MAX_VALUE);
    assertThatThrownBy(() -> counts.add("key 0")).hasMessageContaining("\"key 0\" would pass 2^63");
    assertThatThrownBy(() -> counts.add("a", -1)).hasMessageContaining("negative");
    assertThat(PACKER.pack(counts).estimate("key 0")).isEqualTo(Long.MAX_VALUE);
    assertThatThrownBy(() -> PACKER.pack(of())).hasMessageContaining("no keys");
    assertThatThrownBy(() -> PACKER.withMemory(99).withMaxError(0.1).pack(counts))
        .hasMessageContaining("cannot be combined");
    assertThatThrownBy(() -> PACKER.withMemory(2_000_000_001)).hasMessageContaining("2 GB");
    assertThatThrownBy(() -> PACKER.withFalsePositiveRate(0)).hasMessageContaining("2^-32");
    assertThatThrownBy(() -> PACKER.withMaxError(Double.NaN)).hasMessageContaining("NaN");
  }

  @Example
  void aClusterIsRefusedPastTheLimitsBeforeAnyShardIsBuilt() {
    Function<ShardJob, List<byte[]>> never =
        encoder -> {
          throw new AssertionError("a shard was asked for");
        };
    assertThatThrownBy(
            () -> DistributedPacking.pack(PACKER, () -> new TreeMap<>(Map.of(1L, 1L << 31)), never))
        .hasMessageContaining("at most 2,147,483,647 keys");
    assertThatThrownBy(
            () ->
                DistributedPacking.pack(
                    PACKER,
                    () -> new TreeMap<>(Map.of(1L, 1_000_000_000L, 2L, 1_000_000_000L)),
                    never))
        .hasMessageContaining("the limit is 2 GB");
  }
}
