package dev.opthash.bounds.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.bounds.internal.keys.BucketStatistics;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.partition.SortedKeys;
import dev.opthash.bounds.internal.pricing.CardinalityRow;
import dev.opthash.solver.Problem;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BranchingTest {
  /** Two far triangles. */
  private static final KeyClasses KEYS =
      new KeyClasses(
          new SortedKeys(
              Problem.builder(new long[6])
                  .features(
                      new double[][] {
                        {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {51, 0, 0}, {50, 1, 0}, {50, 0, 1}
                      })
                  .buckets(3)
                  .lambda(0)
                  .build()));

  /** Half of each of these buckets. */
  private static Weights halves(int[]... buckets) {
    BucketStatistics statistics = new BucketStatistics(KEYS);
    Map<Bucket, Double> columns = new LinkedHashMap<>();
    for (int[] members : buckets) {
      IntStream.of(members).forEach(member -> statistics.append(member, 1));
      columns.merge(statistics.finish(), 0.5, Double::sum);
    }
    return new Weights(columns);
  }

  private static final Weights SIDES =
      halves(new int[][] {{0, 1}, {0, 2}, {1, 2}, {3, 4}, {3, 5}, {4, 5}});

  @Test
  void eachTriangleGivesACut() {
    assertThat(SubsetRowCuts.find(KEYS, SIDES, 10, () -> false))
        .allSatisfy(cut -> assertThat(SIDES.activity(cut)).isEqualTo(1.5))
        .map(CardinalityRow::classes)
        .containsExactly(new int[] {0, 1, 2}, new int[] {3, 4, 5});
  }

  @Test
  void aGroupWithOneAndAHalfBucketsGetsOneOrTwo() {
    List<CardinalityRow> branches = new Branching(KEYS, SIDES, 1e-5).onAnything();
    assertThat(branches).map(CardinalityRow::classes).allMatch(classes -> classes.length == 3);
    assertThat(branches)
        .map(row -> (row.atLeast() ? ">=" : "<=") + row.limit())
        .containsExactly(">=2", "<=1");
  }

  @Test
  void aSquareHasNoCutAndIsSplitOnAPair() {
    Weights square = halves(new int[][] {{0, 1}, {1, 2}, {2, 3}, {0, 3}, {4, 5}, {4, 5}});
    assertThat(SubsetRowCuts.find(KEYS, square, 10, () -> false)).isEmpty();
    assertThat(new Branching(KEYS, square, 1e-5).onAnything())
        .hasSize(2)
        .allSatisfy(
            row ->
                assertThat(List.of(row.cardinality(), square.activity(row)))
                    .containsExactly(2, 0.5));
  }

  @Test
  void aSchemeHasNothingToBranchOn() {
    Weights whole = halves(new int[][] {{0, 1, 2}, {0, 1, 2}, {3, 4, 5}, {3, 4, 5}});
    assertThat(new Branching(KEYS, whole, 1e-5).onAnything()).isEmpty();
  }
}
