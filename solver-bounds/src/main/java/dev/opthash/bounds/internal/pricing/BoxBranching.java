package dev.opthash.bounds.internal.pricing;

import dev.opthash.bounds.internal.keys.KeyClasses;
import java.util.List;

/**
 * Chooses how to split a {@link Box} that could not be closed. Not thread-safe.
 *
 * <p>A box's bound is too low for two reasons. First, the box spans a range of means, of sizes, and
 * of centres along each axis, and the bound assumes the best case in each range. This class
 * estimates how much bound each range loses, and halves the range that loses most. Second, the
 * relaxation may take a fraction of a key, or assume that a bucket escapes a row's penalty, and
 * narrower ranges do not change that. So if the relaxation's bucket really costs far more than the
 * ranges explain, the split is on a key or on a {@link CardinalityRow}.
 *
 * <p>The estimates only steer the search. The bound is true whatever they are.
 */
final class BoxBranching {
  /** With at most this many free keys, trying them is quicker than halving the box. */
  private static final int FEW_FREE_KEYS = 6;

  /**
   * A larger cardinality would take too many splits on keys, so the split is on its {@link RowSides
   * sides}.
   */
  private static final int SMALL_CARDINALITY = 2;

  /**
   * A range of sizes wider than this factor is split first, since the similarity cost grows with
   * the square of the size.
   */
  private static final int MAX_SIZE_RATIO = 2;

  /**
   * A box is small if its ranges can lose less than this share of {@link Duals#scale}. Its
   * relaxation's bucket is then always priced, to see whether halving still helps.
   */
  private static final double SMALL = 0.003;

  /**
   * The split is on a key if the ranges explain at most this share of the shortfall, since halving
   * them could then win back only that much.
   */
  private static final double EXPLAINED = 0.3;

  /**
   * One split wins back only a part of what a range loses. This is the part that is assumed for the
   * range of means.
   */
  private static final double MEAN_RECOVERY = 0.4;

  /** The same for the range of sizes. */
  private static final double SIZE_RECOVERY = 0.5;

  /**
   * An axis's loss is mostly measured on the relaxation's bucket. Its plain width gets this weight,
   * so that a wide axis is halved in the end. With the width alone, the gap on 500 keys with five
   * features was 19% after 7 s, and not 12%.
   */
  private static final double WIDTH_WEIGHT = 0.1;

  private final KeyClasses keys;
  private final BoxBound bound;
  private final FeatureCosts features;
  private final CountCosts counts;
  private final double[] axisLosses;

  // Of the box that was last measured: what its widths lose, and the most that they might.
  private double meanLoss;
  private double sizeLoss;
  private double loss;
  private double maxLoss;
  private double small;

  BoxBranching(KeyClasses keys, BoxBound bound) {
    this.keys = keys;
    this.bound = bound;
    features = bound.features;
    counts = bound.counts;
    axisLosses = new double[keys.dimensions];
  }

  /** Estimates the loss of each range, for the box that was last bounded. */
  void measure(Box box) {
    BoxRelaxation relaxation = bound.relaxation();
    double perKey = keys.lambda * box.mean.width();
    meanLoss =
        box.mean.canHalve()
            ? MEAN_RECOVERY * perKey * counts.hiddenKeys(relaxation, box.candidates.count)
            : 0;
    if (keys.dimensions == 0 || box.minSize == box.maxSize) {
      sizeLoss = 0;
    } else if (box.minSize <= features.maxByPairs || box.maxSize / MAX_SIZE_RATIO > box.minSize) {
      sizeLoss = Double.POSITIVE_INFINITY;
    } else {
      sizeLoss = SIZE_RECOVERY * relaxation.sag;
    }
    loss = features.centreLoss + meanLoss + sizeLoss;
    maxLoss =
        features.wide
            ? Double.POSITIVE_INFINITY
            : features.centreLoss * box.maxSize / box.minSize
                + meanLoss
                + perKey * relaxation.size / 4
                + 2 * sizeLoss;
    small = SMALL * box.candidates.duals.scale();
  }

  /** Whether the box's widths lose less than so much. */
  boolean isSmallBeside(double deficit) {
    return maxLoss < deficit;
  }

  /**
   * Whether it is worth computing the true reduced cost of the relaxation's bucket. That bucket may
   * be below the threshold, or may show that the split should be on a key.
   */
  boolean isWorthPricing(double deficit) {
    return loss < deficit || maxLoss < small;
  }

  /**
   * Whether the bound assumed a reward of this row that a bucket misses, or left out a penalty that
   * it pays. The bucket has {@code held[r]} of the row's keys.
   */
  private static boolean isMistaken(Candidates candidates, int[] held, int r) {
    int cardinality = candidates.duals.cardinalities[r];
    if (!candidates.sides.isUnknown(r)) {
      return false;
    }
    return candidates.duals.rowCosts[r] > 0
        ? held[r] >= cardinality && candidates.surelyHeld[r] < cardinality
        : held[r] < cardinality && candidates.possiblyHeld[r] >= cardinality;
  }

  /**
   * Splits the box in two.
   *
   * @param deficit how far the box's bound is below the threshold
   * @param shortfall how far that bound is below the true reduced cost of the relaxation's bucket,
   *     or 0 if that is not known
   */
  List<Box> split(Box box, double deficit, double shortfall) {
    Candidates candidates = box.candidates;
    List<Box> onRow = candidates.undecidedRowCost > loss ? splitOnRow(box) : List.of();
    if (!onRow.isEmpty()) {
      return onRow;
    }
    int axis = features.byPairs ? -1 : worstAxis(box);
    double largest = Math.max(axis < 0 ? 0 : axisLosses[axis], Math.max(meanLoss, sizeLoss));
    if (largest == 0
        || candidates.possibleKeys - candidates.forcedKeys <= FEW_FREE_KEYS
        || maxLoss < EXPLAINED * shortfall) {
      return splitOnKey(box, deficit);
    }
    if (largest == sizeLoss) {
      int cut =
          box.minSize <= features.maxByPairs && box.maxSize > features.maxByPairs
              ? features.maxByPairs
              : Math.min(box.maxSize - 1, (int) Math.sqrt((double) box.minSize * box.maxSize));
      return List.of(box.withSizes(box.minSize, cut), box.withSizes(cut + 1, box.maxSize));
    }
    return largest == meanLoss
        ? List.of(box.halfOfMeans(false), box.halfOfMeans(true))
        : List.of(box.halfOfAxis(axis, false), box.halfOfAxis(axis, true));
  }

  /** The axis whose range loses most, or −1 if rounding allows no axis to be halved. */
  private int worstAxis(Box box) {
    features.undercharges(box, bound.relaxation().chosen, axisLosses);
    int worst = -1;
    for (int axis = 0; axis < keys.dimensions; axis++) {
      axisLosses[axis] =
          (1 - WIDTH_WEIGHT) * Math.max(0, axisLosses[axis])
              + WIDTH_WEIGHT * features.loss(box, axis);
      if (box.canHalve(axis) && (worst < 0 || axisLosses[axis] > axisLosses[worst])) {
        worst = axis;
      }
    }
    return worst;
  }

  /**
   * The bound assumes that a bucket escapes each penalty and earns each reward that it might. If
   * the relaxation's bucket does not, by more than the widths lose, this splits on such a row.
   */
  private List<Box> splitOnRow(Box box) {
    Candidates candidates = box.candidates;
    Duals duals = candidates.duals;
    int[] chosen = bound.relaxation().chosen;
    int[] held = duals.held(candidates.classes, chosen, candidates.count);
    for (int r = 0; r < held.length; r++) {
      boolean oneKeyCosts = duals.cardinalities[r] == 1 && duals.rowCosts[r] > 0;
      if ((oneKeyCosts || duals.cardinalities[r] > SMALL_CARDINALITY)
          && Math.abs(duals.rowCosts[r]) > loss
          && isMistaken(candidates, held, r)) {
        return List.of(
            box.with(candidates.on(candidates.sides.worse(r))),
            box.with(
                oneKeyCosts
                    ? candidates.avoiding(r)
                    : candidates.on(candidates.sides.better(r, 0))));
      }
    }
    int worst = -1;
    int worstCopy = 0;
    double largest = loss;
    for (int at = 0; at < candidates.count; at++) {
      int[] mentions = duals.mentions(candidates.classes[at]);
      double missed = 0;
      int named = 0;
      for (int m = 0; m < mentions.length; m += 2) {
        int r = mentions[m];
        int copy = mentions[m + 1];
        boolean mistaken =
            isMistaken(candidates, held, r) && (duals.rowCosts[r] < 0 || copy <= chosen[at]);
        if (mistaken
            && duals.cardinalities[r] <= SMALL_CARDINALITY
            && copy > candidates.min[at]
            && copy <= candidates.max[at]) {
          missed += Math.abs(duals.rowCosts[r]);
          named = copy;
        }
      }
      if (missed > largest) {
        largest = missed;
        worst = at;
        worstCopy = named;
      }
    }
    return worst < 0 ? List.of() : splitOnCopies(box, worst, worstCopy);
  }

  /**
   * Splits on a key that is far from the box's middle, and that the relaxation is nearest to taking
   * or dropping. Where the bound is by pairs, it splits on the cheapest key instead, since each
   * forced key tightens that bound.
   */
  private List<Box> splitOnKey(Box box, double deficit) {
    Candidates candidates = box.candidates;
    int pick = -1;
    double lowest = Double.POSITIVE_INFINITY;
    for (int at = 0; at < candidates.count; at++) {
      double margin = bound.relaxation().margin(at);
      double distance =
          keys.lambda * (counts.above[0][at] + counts.below[1][at])
              + box.maxSize * Math.abs(features.slopes[at]);
      double score =
          features.byPairs
              ? margin
              : (Math.abs(margin) + deficit / 10) / (distance + Double.MIN_NORMAL);
      if (candidates.free[at] > 0 && (pick < 0 || score < lowest)) {
        pick = at;
        lowest = score;
      }
    }
    return splitOnCopies(box, pick, candidates.min[pick] + (candidates.free[pick] + 1) / 2);
  }

  /** Splits into the buckets that hold at least so many copies of a candidate, and the others. */
  private static List<Box> splitOnCopies(Box box, int at, int copies) {
    Candidates candidates = box.candidates;
    return List.of(
        box.with(candidates.limited(at, copies, candidates.max[at])),
        box.with(candidates.limited(at, candidates.min[at], copies - 1)));
  }
}
