package dev.opthash.learn.internal.layout;

import dev.opthash.sketch.Mode;
import dev.opthash.sketch.internal.Blueprint;
import dev.opthash.sketch.internal.HashedSketch;
import dev.opthash.sketch.internal.SketchBuilder;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;

/** Finds the split of a budget that does best in a rehearsal, one setting at a time. */
final class SplitSearch {
  /** The stream will drift more than its prefix shows, so the table never gets all. */
  private static final double[] TABLE_SHARES = {0.05, 0.15, 0.3, 0.5, 0.7};

  /**
   * A table keeps the keys of the prefix, while a summary follows the stream, and a real stream
   * runs on far longer than a rehearsal. So this much times the table's share is added to the
   * score: half of the bytes for the table must win by a tenth in both errors. The smallest budgets
   * are spared, since their tables hold only the heaviest keys, which stay heavy longest.
   */
  private static final double TABLE_HANDICAP = 0.4;

  private final Rehearsal rehearsal;
  private final KeyCounts past;
  private final Planner planner;
  private final Mode mode;
  private final Map<Blueprint, SketchBuilder.Errors> tried = new LinkedHashMap<>();
  private Split best;

  SplitSearch(Rehearsal rehearsal, Mode mode) {
    this.rehearsal = rehearsal;
    this.mode = mode;
    past = rehearsal.past();
    planner = new Planner(past, new Budget(mode, rehearsal.budget, 0, false));
    best = new Split(mode == Mode.STATIC ? 1 : 0.5, 0.4, 16);
  }

  Split run() {
    tryTableShares();
    for (double ownShare : new double[] {1, 0.7, 0.2, 0.05}) {
      consider(new Split(best.tableShare(), ownShare, best.keysPerBucket()));
    }
    for (int keysPerBucket : new int[] {4, 64, 256}) {
      consider(new Split(best.tableShare(), best.ownShare(), keysPerBucket));
    }
    tryTableShares();
    return best;
  }

  private void tryTableShares() {
    for (double tableShare : mode == Mode.STATIC ? new double[0] : TABLE_SHARES) {
      consider(new Split(tableShare, best.ownShare(), best.keysPerBucket()));
    }
  }

  /** A builder that records this search in the sketch, for {@code inspect} to explain. */
  SketchBuilder builder(long memory) {
    SketchBuilder.Errors chosen = errors(best);
    SketchBuilder.Errors worst =
        Collections.max(tried.values(), Comparator.comparingDouble(SplitSearch::score));
    return SketchBuilder.rehearsed(memory, rehearsal.inOrder, tried.size(), chosen, worst);
  }

  /** Lower is better. By the logarithms, a tenth off either error is worth the same. */
  private static double score(SketchBuilder.Errors errors) {
    return Math.log(errors.average() + 0.01) + Math.log(errors.weighted() + 0.01);
  }

  private void consider(Split split) {
    if (score(split) < score(best)) {
      best = split;
    }
  }

  private double score(Split split) {
    boolean handicapped = mode == Mode.HYBRID && !rehearsal.atFullSize;
    return score(errors(split)) + (handicapped ? TABLE_HANDICAP * split.tableShare() : 0);
  }

  private SketchBuilder.Errors errors(Split split) {
    return tried.computeIfAbsent(
        planner.shape(split),
        shape -> {
          HashedSketch sketch =
              Assembly.of(
                  SketchBuilder.given(OptionalLong.empty()),
                  shape,
                  rehearsal.budget,
                  past,
                  planner.ranked(),
                  ranges(shape));
          for (int key = 0; key < past.size(); key++) {
            sketch.addTotal(past.hashes()[key], past.counts()[key]);
          }
          return rehearsal.play(sketch);
        });
  }

  /**
   * Stands in for the solver, which is too slow to run for every split: ranges of counts with about
   * equal errors. The first pass measures the whole, and the second cuts it.
   */
  private int[] ranges(Blueprint shape) {
    int[] buckets = new int[shape.sharedKeys()];
    int bucket = 0;
    double step = 0;
    for (int pass = 0; pass < 2; pass++) {
      double width = 0;
      double sum = 0;
      for (int i = 1, run = 1; i < buckets.length; i++, run++) {
        long drop = count(shape, i - 1) - count(shape, i);
        if (drop != 0) {
          // A range's error is about its keys times its span. So cutting at equal sums of
          // √(keys · span) gives about equal errors.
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

  private long count(Blueprint shape, int shared) {
    return past.counts()[planner.ranked()[shape.ownKeys() + shared]];
  }
}
