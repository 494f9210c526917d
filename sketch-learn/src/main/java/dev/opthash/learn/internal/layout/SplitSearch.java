package dev.opthash.learn.internal.layout;

import dev.opthash.sketch.internal.counting.FallbackKind;
import dev.opthash.sketch.internal.counting.Layout;
import dev.opthash.sketch.internal.counting.Provenance;
import dev.opthash.sketch.internal.counting.Provenance.Basis;
import dev.opthash.sketch.internal.counting.Provenance.RehearsalErrors;
import dev.opthash.sketch.internal.counting.Shape;
import dev.opthash.sketch.internal.counting.Tally;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;

/** Finds the split of a budget that does best in a rehearsal, one setting at a time. */
final class SplitSearch {
  /** The stream will drift more than its prefix shows, so the table never gets all. */
  private static final double[] TABLE_SHARES = {0.05, 0.15, 0.3, 0.5, 0.7};

  /** A larger table would leave a linear sketch's array too small for a close upper bound. */
  private static final double[] LINEAR_TABLE_SHARES = {0.15, 0.3, 0.48, 0.65};

  /**
   * The shares of the table that are tried for keys with their own counter. With the first guess,
   * they cover the range from nearly none to all.
   */
  private static final double[] OWN_SHARES = {1, 0.7, 0.2, 0.05};

  /** The bucket sizes that are tried. With the first guess, they are a factor of 4 apart. */
  private static final int[] KEYS_PER_BUCKET = {4, 64, 256};

  /**
   * Added to each error before its logarithm is taken, so that an error of 0 does not outweigh the
   * other.
   */
  private static final double MIN_ERROR = 0.01;

  private static final Split NO_TABLE = new Split(0, 1, 1);

  /** Errors within a tenth of each other are a tie, in which the summary alone is the safer. */
  private static final double CLEAR_WIN = 0.9;

  private final Rehearsal rehearsal;
  private final KeyCounts past;
  private final Planner planner;
  private final FallbackKind kind;
  private final Map<Shape, RehearsalErrors> tried = new LinkedHashMap<>();
  private Split best;

  SplitSearch(Rehearsal rehearsal, FallbackKind kind) {
    this.rehearsal = rehearsal;
    this.kind = kind;
    past = rehearsal.past();
    planner = new Planner(past, Budget.plain(kind, rehearsal.budget));
    best = new Split(kind.has(FallbackKind.Trait.ANSWERS_FROM_SAMPLES) ? 1 : 0.5, 0.4, 16);
  }

  /** A table is kept only if it wins clearly in both errors, or a classifier needs it. */
  Split run(boolean needsTable) {
    if (kind.has(FallbackKind.Trait.LINEAR)) {
      chooseAmongOwnCounters();
    } else {
      refine();
    }
    if (kind.has(FallbackKind.Trait.FOLLOWS_DRIFT) && !needsTable) {
      RehearsalErrors with = errors(best);
      RehearsalErrors without = errors(NO_TABLE);
      boolean pays =
          with.average() < CLEAR_WIN * without.average()
              && with.weighted() < CLEAR_WIN * without.weighted();
      best = pays ? best : NO_TABLE;
    }
    return best;
  }

  /** A key in a shared bucket has the whole bucket as its bound, so a linear sketch shares none. */
  private void chooseAmongOwnCounters() {
    best = new Split(LINEAR_TABLE_SHARES[0], 1, 1);
    for (double tableShare : LINEAR_TABLE_SHARES) {
      consider(new Split(tableShare, 1, 1));
    }
  }

  private void refine() {
    tryTableShares();
    for (double ownShare : OWN_SHARES) {
      consider(new Split(best.tableShare(), ownShare, best.keysPerBucket()));
    }
    for (int keysPerBucket : KEYS_PER_BUCKET) {
      consider(new Split(best.tableShare(), best.ownShare(), keysPerBucket));
    }
    tryTableShares();
  }

  private void tryTableShares() {
    for (double tableShare :
        kind.has(FallbackKind.Trait.ANSWERS_FROM_SAMPLES) ? new double[0] : TABLE_SHARES) {
      consider(new Split(tableShare, best.ownShare(), best.keysPerBucket()));
    }
  }

  /** The record of this search in the sketch, for {@code inspect} to explain. */
  Provenance provenance(long memory) {
    RehearsalErrors chosen = errors(best);
    RehearsalErrors worst =
        Collections.max(tried.values(), Comparator.comparingDouble(SplitSearch::score));
    Basis basis = rehearsal.inOrder ? Basis.REHEARSED_IN_ORDER : Basis.REHEARSED_AT_RANDOM;
    return new Provenance(basis, (int) memory, tried.size(), chosen, worst, 0);
  }

  /** Lower is better. By the logarithms, a tenth off either error is worth the same. */
  private static double score(RehearsalErrors errors) {
    return Math.log(errors.average() + MIN_ERROR) + Math.log(errors.weighted() + MIN_ERROR);
  }

  private void consider(Split split) {
    if (score(errors(split)) < score(errors(best))) {
      best = split;
    }
  }

  private RehearsalErrors errors(Split split) {
    return tried.computeIfAbsent(
        planner.shape(split),
        shape -> {
          Layout layout =
              Assembly.of(
                  Provenance.unrehearsed(Basis.GIVEN_SCHEME, 0),
                  shape,
                  rehearsal.budget,
                  past,
                  planner.ranked(),
                  ranges(shape));
          Tally sketch = new Tally(layout);
          for (int key = 0; key < past.size(); key++) {
            sketch.addTotal(past.hashes()[key], past.counts()[key], 0);
          }
          return rehearsal.play(sketch);
        });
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

  private long count(Shape shape, int shared) {
    return past.counts()[planner.ranked()[shape.ownKeys() + shared]];
  }
}
