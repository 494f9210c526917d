package dev.opthash.harness.internal.rivals;

import dev.opthash.harness.internal.data.StreamKeys;
import java.util.List;

/**
 * The randomised admission policy (Ben Basat, Einziger, Friedman and Kassner, 2017). A key that
 * finds its row full takes the lightest cell with the probability 1 / (its count + 1), and goes on
 * from that count.
 */
final class Rap extends CellRows {
  Rap(Plan plan) {
    super(plan);
  }

  static List<Setting> settings(StreamKeys keys, long memory, boolean typical) {
    return Plan.all(keys, memory, typical, 16, 32)
        .map(plan -> new Setting(plan.description(), () -> new Rap(plan)))
        .toList();
  }

  @Override
  long contest(int lightest, long weight) {
    long least = counts[lightest];
    double chance = 1 / ((double) least + 1);
    if (weight == 1) {
      return happens(chance) ? least + 1 : 0;
    }
    double tries = triesUntil(chance);
    return tries > (double) weight
        ? 0
        : least + Math.min(weight - (long) tries + 1, Long.MAX_VALUE - least);
  }
}
