package dev.opthash.harness.internal.rivals;

import dev.opthash.harness.internal.data.StreamKeys;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The heavy part of HeavyGuardian (Yang, Gong, Zhang, Zou, Shi and Li, <i>HeavyGuardian: Separate
 * and Guard Hot Items in Data Streams</i>, 2018). A key that finds its row full lowers the least
 * count c by one with the probability base^−c, and takes the cell when that reaches 0.
 */
final class HeavyGuardian extends SetAssociativeTable {
  private static final double[] BASES = {1.08, 1.02};

  /**
   * base^−c for each count c, down to 10⁻¹⁹. A smaller probability would hardly come up within the
   * largest total weight, 2⁶³.
   */
  private final double[] decayProbabilities;

  HeavyGuardian(Parameters parameters, double base) {
    super(parameters);
    decayProbabilities =
        DoubleStream.iterate(
                1, probability -> probability > 1e-19, probability -> probability / base)
            .toArray();
  }

  static List<Setting> settings(StreamKeys keys, long memory, boolean typical) {
    return Parameters.all(keys, memory, typical, 8, 16)
        .flatMap(
            parameters ->
                DoubleStream.of(BASES)
                    .mapToObj(
                        base ->
                            new Setting(
                                parameters.description() + ", base " + base,
                                () -> new HeavyGuardian(parameters, base))))
        .toList();
  }

  @Override
  long admit(int minCell, long weight) {
    long remaining = weight;
    while (remaining > 0 && counts[minCell] < decayProbabilities.length) {
      double probability = decayProbabilities[(int) counts[minCell]];
      double tries = remaining > 1 ? triesUntil(probability) : happens(probability) ? 1 : 2;
      if (tries > (double) remaining) {
        break;
      }
      remaining -= (long) tries;
      if (--counts[minCell] == 0) {
        return remaining + 1;
      }
    }
    return 0;
  }
}
