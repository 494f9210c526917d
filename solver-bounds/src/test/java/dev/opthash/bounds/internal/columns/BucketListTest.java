package dev.opthash.bounds.internal.columns;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.partition.SortedKeys;
import dev.opthash.solver.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;

class BucketListTest {
  /** Three keys of each of two kinds, and a listed bucket with one of each. */
  private static int maxUsesOfAMixedPair(double lambda) {
    Problem problem =
        Problem.builder(1, 1, 1, 2, 2, 2)
            .features(new double[][] {{0}, {0}, {0}, {1}, {1}, {1}})
            .buckets(3)
            .lambda(lambda)
            .build();
    KeyClasses keys = new KeyClasses(new SortedKeys(problem));
    List<Bucket> pair = keys.buckets(new int[] {0, 1, 2, 0, 1, 2}).subList(0, 1);
    return new BucketList(keys, keys.buckets(new int[6]), pair, 3, List.of())
        .list
        .columns()
        .get(1)
        .maxUses();
  }

  @Test
  void aBucketMayBeUsedAsOftenAsItFitsUnlessItsCopiesMergeForFree() {
    assertThat(maxUsesOfAMixedPair(0.5)).isEqualTo(3);
    assertThat(maxUsesOfAMixedPair(1)).isEqualTo(1);
  }
}
