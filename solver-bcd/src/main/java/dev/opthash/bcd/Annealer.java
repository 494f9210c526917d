package dev.opthash.bcd;

import dev.opthash.bounds.internal.partition.Partition;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * Iterated local search at one temperature T. Each step disturbs a few neighbouring buckets with a
 * random move, called a {@linkplain Kicks kick}, and descends to a local optimum among those
 * buckets. The result is kept or undone by the rule of Metropolis and others (1953): a rise of Δ in
 * the objective is accepted with the probability e^(−Δ / T).
 */
final class Annealer {
  /**
   * The cost of using x more buckets than at the start, which is price · x + stiffness · x² / 2.
   * The number x may be negative.
   */
  record Penalty(double price, double stiffness) {
    static final Penalty NONE = new Penalty(0, 0);

    double of(int more) {
      return more * (price + stiffness * more / 2);
    }
  }

  private final Partition partition;
  private final SplittableRandom random;
  private final Neighbourhood near;
  private final Kicks kicks;
  private int[] best;
  private double bestCost;
  private long kicksDone;

  Annealer(Partition partition, SplittableRandom random, BooleanSupplier stop) {
    this.partition = partition;
    this.random = random;
    near = new Neighbourhood(partition, stop);
    kicks = new Kicks(partition, near, random);
    best = partition.assignment();
    bestCost = partition.cost();
  }

  void run(double temperature, Penalty penalty, long maxWork) {
    int usedAtStart = partition.used();
    boolean priced = penalty.price() > 0 || partition.keys.bitPrice > 0;
    double height = 0;
    for (; near.work() < maxWork && !near.isStopped(); kicksDone++) {
      double penaltyBefore = penalty.of(partition.used() - usedAtStart);
      double allowed = -temperature * Math.log(1 - random.nextDouble()) + penaltyBefore;
      near.clear();
      int last = kicks.kick(priced);
      near.descend(allowed - penalty.of(partition.used() - usedAtStart), last);
      double rise = near.rise() + penalty.of(partition.used() - usedAtStart);
      if (rise > allowed) {
        near.undo();
        continue;
      }
      height += rise - penaltyBefore;
      if (height < 0) {
        height = 0;
        best = partition.assignment();
        bestCost = partition.cost();
      }
    }
  }

  /** The assignment with the least cost and penalty that it has passed through. */
  int[] best() {
    return best;
  }

  double bestCost() {
    return bestCost;
  }

  long work() {
    return near.work();
  }

  long kicks() {
    return kicksDone;
  }
}
