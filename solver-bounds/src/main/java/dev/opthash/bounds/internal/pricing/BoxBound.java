package dev.opthash.bounds.internal.pricing;

import dev.opthash.bounds.internal.keys.KeyClasses;

/**
 * Bounds a box: it shares out the costs, and looks for the multiplier t that makes the {@link
 * BoxRelaxation} highest. That bound is concave in t, so its tangents show the most that is left to
 * gain. For one thread.
 */
final class BoxBound {
  private static final int MOST_TRIES = 12;

  /** A t that cannot close the box is still worth seeking for this share of what is missing. */
  private static final double WORTH_SEEKING = 0.3;

  /** The sum of the cheapest keys may fall short by this share of what the parent was missing. */
  private static final double SLACK = 0.02;

  /** One end will do for an interval of means that hides this share of what the centres do. */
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
    if (box.newSizes && box.most > features.mostByPairs && features.measureNeighbours(box)) {
      counts.measure(box, 2);
      if (seek(box, threshold, Double.POSITIVE_INFINITY)) {
        return true;
      }
    }
    features.measure(box);
    boolean narrow = keys.lambda * box.most * box.mean.width() <= NARROW * features.centreLoss;
    counts.measure(box, narrow ? 1 : 2);
    boolean reached = seek(box, threshold, features.centreLoss);
    box.balance = best.balance;
    return reached;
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
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      trial.compute(box, t, slack);
      work += box.candidates.count;
      if (trial.bound >= threshold) {
        return true;
      }
      trial.choose(box);
      tangents.add(t, trial.bound, trial.rise);
      if (tries == 0 || trial.bound > best.bound) {
        BoxRelaxation earlier = best;
        best = trial;
        trial = earlier;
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
