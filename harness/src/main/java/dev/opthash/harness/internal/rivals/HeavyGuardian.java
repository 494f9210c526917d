package dev.opthash.harness.internal.rivals;

import dev.opthash.harness.internal.data.StreamKeys;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The heavy part of HeavyGuardian (Yang and others, 2018). A key that finds its row full lowers the
 * least count c by one with the probability base^−c, and takes the cell when that reaches 0.
 */
final class HeavyGuardian extends CellRows {
  private static final double[] BASES = {1.08, 1.02};

  /**
   * base^−c for each count c, down to 10⁻¹⁹. A smaller chance would hardly come up within the
   * largest total weight, 2⁶³.
   */
  private final double[] chances;

  HeavyGuardian(Plan plan, double base) {
    super(plan);
    chances = DoubleStream.iterate(1, chance -> chance > 1e-19, chance -> chance / base).toArray();
  }

  static List<Setting> settings(StreamKeys keys, long memory, boolean typical) {
    return Plan.all(keys, memory, typical, 8, 16)
        .flatMap(
            plan ->
                DoubleStream.of(BASES)
                    .mapToObj(
                        base ->
                            new Setting(
                                plan.description() + ", base " + base,
                                () -> new HeavyGuardian(plan, base))))
        .toList();
  }

  @Override
  long contest(int lightest, long weight) {
    long left = weight;
    while (left > 0 && counts[lightest] < chances.length) {
      double chance = chances[(int) counts[lightest]];
      double tries = left > 1 ? triesUntil(chance) : happens(chance) ? 1 : 2;
      if (tries > (double) left) {
        break;
      }
      left -= (long) tries;
      if (--counts[lightest] == 0) {
        return left + 1;
      }
    }
    return 0;
  }
}
