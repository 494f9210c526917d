package dev.opthash.bounds.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.partition.SortedKeys;
import dev.opthash.bounds.internal.pricing.CardinalityRow;
import dev.opthash.solver.Problem;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

/** Whatever weights a cut was found for, every scheme must keep it. */
class CutsTest {
  private static final int KEYS = 12;

  @Test
  void noCopyCutExcludesAScheme() {
    assertThat(checkedCuts(CopyCuts::find)).isGreaterThan(100);
  }

  @Test
  void noSubsetRowCutExcludesAScheme() {
    assertThat(checkedCuts((keys, weights) -> SubsetRowCuts.find(keys, weights, 10, () -> false)))
        .isGreaterThan(100);
  }

  private static int checkedCuts(BiFunction<KeyClasses, Weights, List<CardinalityRow>> finder) {
    Random random = new Random(1);
    int checked = 0;
    for (int trial = 0; trial < 200; trial++) {
      KeyClasses keys =
          new KeyClasses(
              new SortedKeys(
                  Problem.builder(random.longs(KEYS, 1, 5).toArray()).buckets(3).build()));
      Map<Bucket, Double> columns = new LinkedHashMap<>();
      for (int scheme = 0; scheme < 4; scheme++) {
        anyScheme(keys, random).forEach(bucket -> columns.put(bucket, 0.6));
      }
      for (CardinalityRow cut : finder.apply(keys, new Weights(columns))) {
        checked++;
        for (int scheme = 0; scheme < 100; scheme++) {
          assertThat(anyScheme(keys, random).stream().filter(cut::counts).count())
              .isLessThanOrEqualTo(cut.limit());
        }
      }
    }
    return checked;
  }

  private static List<Bucket> anyScheme(KeyClasses keys, Random random) {
    return keys.buckets(random.ints(KEYS, 0, 2 + random.nextInt(2)).toArray());
  }
}
