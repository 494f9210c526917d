package dev.opthash.conformance;

import dev.opthash.solver.Problem;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * Problems whose features differ in scale, as real columns do. A bound that subtracts large numbers
 * goes wrong on them, since the optimum is tiny beside the distance between far keys.
 */
final class MixedScales {
  private static final double[] LAMBDAS = {0, 0, 0.3, 0.5, 0.5, 0.9};

  /** The kinds of feature column. */
  private enum Column {
    /** Decimal fractions, which no double holds exactly. */
    FRACTIONS,
    /** The same, but tiny. */
    TINY,
    /** Either 0 or one large value, like a timestamp that may be missing. */
    REPEATED,
    /** Fractions around two or three far points. */
    FAR_CLUSTERS,
    /** Fractions, and one key far away. */
    OUTLIER,
    /** Large values that differ by a few units. */
    TIMESTAMPS
  }

  private MixedScales() {}

  /** A problem with one to six features, each of a random kind. */
  static Problem of(long seed, int maxKeys) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    int keys = maxKeys - random.nextInt(Math.min(3, maxKeys));
    int dimensions = 1 + random.nextInt(random.nextInt(3) == 0 ? 6 : 3);
    double[][] features = new double[keys][dimensions];
    for (int d = 0; d < dimensions; d++) {
      // A repeated value is the hardest, since keys of one bucket then lie on the edge of a box.
      Column kind =
          d == 0 && random.nextBoolean()
              ? Column.REPEATED
              : Column.values()[random.nextInt(Column.values().length)];
      double large = 1.7 * Math.pow(10, 3 * (1 + random.nextInt(6)));
      int outlier = random.nextInt(keys);
      int clusters = 2 + random.nextInt(2);
      for (int key = 0; key < keys; key++) {
        double fraction = random.nextInt(-40, 41) / 10.0;
        features[key][d] =
            switch (kind) {
              case FRACTIONS -> fraction;
              case TINY -> fraction / large;
              case REPEATED -> random.nextInt(2) * large;
              case FAR_CLUSTERS -> random.nextInt(clusters) * large + fraction;
              case OUTLIER -> key == outlier ? large : fraction;
              case TIMESTAMPS -> large + random.nextInt(5);
            };
      }
    }
    long[] counts =
        random.nextInt(5) == 0
            ? Cases.wild(seed, keys).counts()
            : random.longs(keys, 0, random.nextBoolean() ? 8 : 100).toArray();
    return Problem.builder(counts)
        .features(features)
        .buckets(2 + random.nextInt(3))
        .lambda(LAMBDAS[random.nextInt(LAMBDAS.length)])
        .build();
  }

  /** Two problems on which a box search without an allowance for rounding proves too much. */
  static List<Problem> corners() {
    double millis = 1.7e12;
    return List.of(
        Problem.builder(10, 17, 75, 43, 81, 42, 50, 72)
            .features(new double[][] {{0}, {millis}, {0}, {0}, {millis}, {millis}, {0}, {0}})
            .buckets(3)
            .lambda(0.5)
            .build(),
        Problem.builder(29, 34, 13, 35, 36, 16, 7, 12, 29)
            .features(
                new double[][] {
                  {0, 3.5},
                  {0, 0.5},
                  {0, 0},
                  {0, 3.5},
                  {0, 0},
                  {0, 0.5},
                  {1.7e9, 3},
                  {0, 2.5},
                  {0, 3.5}
                })
            .buckets(4)
            .lambda(0)
            .build());
  }
}
