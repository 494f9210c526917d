package dev.opthash.learn;

import dev.opthash.sketch.internal.Shape;
import java.util.HashMap;
import java.util.Map;

/** Finds the split of a budget that does best in a rehearsal, one setting at a time. */
final class SplitSearch {
  private final Rehearsal rehearsal;
  private final KeyCounts past;
  private final Planner planner;
  private final Map<Shape, Rehearsal.Errors> tried = new HashMap<>();
  private Split best = new Split(1, 16);

  SplitSearch(Rehearsal rehearsal) {
    this.rehearsal = rehearsal;
    past = rehearsal.past();
    planner = new Planner(past, rehearsal.budget);
  }

  Split best() {
    for (double ownShare : new double[] {0.8, 0.6, 0.4, 0.2, 0.05}) {
      consider(new Split(ownShare, best.keysPerBucket()));
    }
    for (int keysPerBucket : new int[] {4, 64, 256}) {
      consider(new Split(best.ownShare(), keysPerBucket));
    }
    return best;
  }

  private void consider(Split split) {
    if (errors(split).score() < errors(best).score()) {
      best = split;
    }
  }

  private Rehearsal.Errors errors(Split split) {
    return tried.computeIfAbsent(
        planner.shape(split),
        shape ->
            rehearsal.play(
                Assembly.withCounts(
                    Assembly.layout(shape, past, planner.ranked(), ranges(shape)), past)));
  }

  /**
   * Stands in for the solver, which is too slow to run for every split: ranges of counts with about
   * equal errors. The first pass measures the whole, and the second cuts it.
   */
  private int[] ranges(Shape shape) {
    int[] buckets = new int[shape.sharedKeys()];
    int bucket = 0;
    double step = 0;
    for (int pass = 0; pass < 2; pass++) {
      double width = 0;
      double sum = 0;
      for (int i = 1, run = 1; i < buckets.length; i++, run++) {
        long drop = count(shape, i - 1) - count(shape, i);
        if (drop != 0) {
          // A range's error grows as its keys times its span, so equal roots give equal errors.
          double root = Math.sqrt(Math.abs((double) drop) * run);
          run = 0;
          sum += root;
          width += root;
          if (pass == 1 && width >= step && bucket + 1 < shape.sharedBuckets()) {
            bucket++;
            width = 0;
          }
        }
        buckets[i] = bucket;
      }
      step = sum / Math.max(1, shape.sharedBuckets());
    }
    return buckets;
  }

  private long count(Shape shape, int shared) {
    return past.counts()[planner.ranked()[shape.ownKeys() + shared]];
  }
}
