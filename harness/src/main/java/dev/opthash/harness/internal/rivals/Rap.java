package dev.opthash.harness.internal.rivals;

import dev.opthash.harness.internal.data.StreamKeys;
import java.util.List;

/**
 * RAP in its d-way form (Ben Basat, Einziger, Friedman and Kassner, <i>Randomized Admission Policy
 * for Efficient Top-k and Frequency Estimation</i>, 2017). A key that finds its row full takes the
 * lightest cell with the probability 1 / (its count + 1), and goes on from that count.
 */
final class Rap extends SetAssociativeTable {
  Rap(Parameters parameters) {
    super(parameters);
  }

  static List<Setting> settings(StreamKeys keys, long memory, boolean typical) {
    return Parameters.all(keys, memory, typical, 16, 32)
        .map(parameters -> new Setting(parameters.description(), () -> new Rap(parameters)))
        .toList();
  }

  @Override
  long admit(int minCell, long weight) {
    long minCount = counts[minCell];
    double probability = 1 / ((double) minCount + 1);
    if (weight == 1) {
      return happens(probability) ? minCount + 1 : 0;
    }
    double tries = triesUntil(probability);
    return tries > (double) weight
        ? 0
        : minCount + Math.min(weight - (long) tries + 1, Long.MAX_VALUE - minCount);
  }
}
