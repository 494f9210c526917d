package dev.opthash.bounds.internal.pricing;

import dev.opthash.bounds.internal.keys.KeyClasses;

/**
 * Computes the best lower bound for a {@link Box}. {@link FeatureCosts} and {@link CountCosts}
 * split a bucket's cost among its keys, and {@link BoxRelaxation} turns those shares into a bound
 * for one value of a multiplier t. This class searches for the t with the highest bound. The bound
 * is concave in t, so its tangents show how much a further search could gain. Not thread-safe.
 */
final class BoxBound {

  /**
   * Each try of a multiplier visits all candidates, so after this many it is cheaper to split the
   * box.
   */
  private static final int MAX_TRIES = 12;

  /**
   * The deficit is how far the box's bound is below the threshold. The search goes on while it
   * could gain this share of the deficit, since both halves of the box inherit the gain.
   */
  private static final double WORTH_SEEKING = 0.3;

  /**
   * The sum of the cheapest keys may be too low by this share of the deficit. That seldom keeps a
   * box open, and often saves a selection.
   */
  private static final double SLACK = 0.02;

  /**
   * If the interval of means loses less than this share of what the box of centres loses, one of
   * its ends is evaluated, not both.
   */
  private static final double NARROW = 0.2;

  final FeatureCosts features;
  final CountCosts counts;
  private final KeyClasses keys;
  private BoxRelaxation best;
  private BoxRelaxation trial;
  private long work;

  BoxBound(KeyClasses keys, NearestKeys nearest) {
    this.keys = keys;
    features = new FeatureCosts(keys, nearest);
    counts = new CountCosts(keys);
    best = new BoxRelaxation(keys, counts, features);
    trial = new BoxRelaxation(keys, counts, features);
  }

  /** Whether the box's bound reaches the threshold. If not, it is raised as far as it goes. */
  boolean reaches(Box box, double threshold) {
    if (box.newSizes && box.maxSize > features.maxByPairs && features.measureNeighbours(box)) {
      counts.measure(box, 2);
      if (seek(box, threshold, Double.POSITIVE_INFINITY)) {
        return true;
      }
    }
    features.measure(box);
    boolean narrow = keys.lambda * box.maxSize * box.mean.width() <= NARROW * features.centreLoss;
    counts.measure(box, narrow ? 1 : 2);
    boolean reached = seek(box, threshold, features.centreLoss);
    box.balance = best.balance;
    for (int row : box.candidates.sides.better) {
      reached = reached || seekMultiplier(box, row, threshold);
    }
    return reached;
  }

  /** Seeks the θ of a row on whose better side the box is, and says whether that closes the box. */
  private boolean seekMultiplier(Box box, int row, double threshold) {
    Candidates start = box.candidates;
    // No key can be worth more than a whole bucket, and θ = highest · (1 + u) / 2 for u in [−1, 1].
    double highest = start.duals.scale();
    double u = 2 * start.sides.multiplier(row) / highest - 1;
    Tangents tangents = new Tangents();
    tangents.add(u, best.bound, highest / 2 * excess(start, best, row));
    for (int tries = 0; tries < MAX_TRIES; tries++) {
      double deficit = threshold - best.bound;
      if (!(tangents.highest() - best.bound
          > Math.min(deficit, Math.max(WORTH_SEEKING * deficit, features.centreLoss)))) {
        break;
      }
      u = tangents.next(deficit);
      Box repriced = box.with(start.on(start.sides.better(row, highest * (1 + u) / 2)));
      trial.compute(repriced, best.balance, SLACK * deficit);
      work += 3L * start.count;
      if (trial.bound >= threshold) {
        return true;
      }
      trial.choose(repriced);
      tangents.add(u, trial.bound, highest / 2 * excess(start, trial, row));
      if (trial.bound > best.bound) {
        keepTrial();
        box.candidates = repriced.candidates;
        box.bound = Math.max(box.bound, best.bound);
      }
    }
    return false;
  }

  private static int excess(Candidates candidates, BoxRelaxation relaxation, int row) {
    int[] held = candidates.duals.held(candidates.classes, relaxation.chosen, candidates.count);
    return candidates.sides.excess(row, held[row]);
  }

  private void keepTrial() {
    BoxRelaxation earlier = best;
    best = trial;
    trial = earlier;
  }

  /** The best relaxation of the last box that did not reach its threshold. */
  BoxRelaxation relaxation() {
    return best;
  }

  /** Short of closing the box, a gain below {@code otherLoss} is not worth seeking. */
  private boolean seek(Box box, double threshold, double otherLoss) {
    double slack = SLACK * (threshold - box.bound);
    Tangents tangents = new Tangents();
    double t = box.balance;
    for (int tries = 0; tries < MAX_TRIES; tries++) {
      trial.compute(box, t, slack);
      work += box.candidates.count;
      if (trial.bound >= threshold) {
        return true;
      }
      trial.choose(box);
      tangents.add(t, trial.bound, trial.rise);
      if (tries == 0 || trial.bound > best.bound) {
        keepTrial();
      }
      double deficit = threshold - best.bound;
      double gain = tangents.highest() - best.bound;
      if (!(gain >= deficit || gain > Math.max(WORTH_SEEKING * deficit, otherLoss))) {
        break;
      }
      t = tangents.next(deficit);
    }
    box.bound = Math.max(box.bound, best.bound);
    return false;
  }

  /** The work done since this was last asked. */
  long takeWork() {
    long done = work;
    work = 0;
    return done;
  }

  /** Makes the next result independent of the earlier ones, and so of the thread. */
  void forget() {
    best.forget();
    trial.forget();
  }
}
