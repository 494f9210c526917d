package dev.opthash.learn.internal.packing;

import dev.opthash.solver.Centre;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solver;
import dev.opthash.solver.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Finds the buckets with the least error that fit a number of bytes.
 *
 * <p>The solver minimises error + price · bits. A scheme that does so has the least error of all
 * that take no more bits, or else another would have a lower sum. A higher price gives fewer bits,
 * so the price is bisected, on a scale of logarithms, until the schemes on either side of the
 * budget are neighbours. A blend of those two then uses the bytes that the smaller leaves over.
 */
final class PriceSearch {
  /** Below this price a unit of error is dearer than any bucket, so the table is exact. */
  private static final double MIN_PRICE = 1 / 128.0;

  /** The search ends when its two prices are this close. */
  private static final double CLOSE = 1.02;

  /** Up to here each key is posed alone, so that backends without multiplicities can be used. */
  private static final int FEW_KEYS = 64;

  /** So many schemes on each side of the budget are tried in blends. */
  private static final int NEIGHBOURS = 3;

  private final Histogram histogram;
  private final int checkBits;
  private final Solver solver;
  private final SolveOptions options;
  private final List<Draft> drafts = new ArrayList<>();
  private final IdentityHashMap<Grouping, Solution> solutions = new IdentityHashMap<>();

  PriceSearch(Histogram histogram, int checkBits, Solver solver, SolveOptions options) {
    this.histogram = histogram;
    this.checkBits = checkBits;
    this.solver = solver;
    this.options = options;
  }

  /**
   * Solves at prices around the one that fills the bytes, within the options' one time limit.
   *
   * @param single the table of one bucket, which is the smallest
   * @param exact the table without error, which is the largest
   * @return the solution that had no scheme, if the first solve ended so
   */
  Optional<Solution> run(long bytes, Draft single, Draft exact) {
    long start = System.nanoTime();
    double tooLow = MIN_PRICE;
    // At this price one bit costs more than all the error that there is to remove.
    double highEnough = single.expectedError() + 1;
    while (highEnough > CLOSE * tooLow) {
      Duration left = options.timeLimit().minusNanos(System.nanoTime() - start);
      if (!drafts.isEmpty() && (left.isNegative() || options.cancellation().isCancelled())) {
        break;
      }
      double price = Math.sqrt(tooLow) * Math.sqrt(highEnough);
      Duration share =
          Collections.max(
              List.of(
                  // One share is kept back, for the work between the solves.
                  left.dividedBy(solvesLeft(tooLow, highEnough) + 1),
                  options.timeLimit().dividedBy(50),
                  Duration.ofNanos(1)));
      Solution solution =
          solver.solve(problem(price), options.withTimeLimit(share).withCertificate(false));
      if (solution.status() == Status.NO_SOLUTION) {
        if (drafts.isEmpty()) {
          return Optional.of(solution);
        }
        break;
      }
      Draft draft = Draft.of(Grouping.of(histogram, byEntry(solution.scheme())), checkBits);
      drafts.add(draft);
      solutions.put(draft.first(), solution);
      if (draft.expectedSize() <= (double) bytes) {
        highEnough = price;
      } else {
        tooLow = price;
      }
    }
    drafts.add(single);
    drafts.add(exact);
    return Optional.empty();
  }

  /** Each solve halves the logarithm of the ratio between the two prices. */
  private static long solvesLeft(double tooLow, double highEnough) {
    double steps = Math.log(highEnough / tooLow) / Math.log(CLOSE);
    return (long) Math.ceil(Math.log(steps) / Math.log(2));
  }

  private Problem problem(double price) {
    // A bucket is stored as its code's length and three differences, which grow with the price.
    double bitsPerBucket = 14 + 2 * Math.log1p(price) / Math.log(2);
    Problem.Builder builder =
        posesEachKey()
            ? Problem.builder(
                IntStream.range(0, histogram.size())
                    .boxed()
                    .flatMapToLong(
                        entry ->
                            LongStream.range(0, histogram.keys()[entry])
                                .map(key -> histogram.counts()[entry]))
                    .toArray())
            : Problem.builder(histogram.counts()).multiplicities(histogram.keys());
    return builder
        .buckets(histogram.size())
        .centre(Centre.MEDIAN)
        .bitPrice(price)
        .bitsPerBucket(bitsPerBucket)
        .build();
  }

  private boolean posesEachKey() {
    return histogram.totalKeys() <= FEW_KEYS;
  }

  /** Keys of one count go where the first of them went. Some best scheme keeps them together. */
  private int[] byEntry(Scheme scheme) {
    if (!posesEachKey()) {
      return scheme.assignment();
    }
    int[] assignment = new int[histogram.size()];
    for (int entry = 0, key = 0; entry < assignment.length; key += histogram.keys()[entry++]) {
      assignment[entry] = scheme.bucketOf(key);
    }
    return assignment;
  }

  /** The scheme or the blend of least error that is expected to take at most this many bytes. */
  Optional<Draft> best(double bytes) {
    Comparator<Draft> byError = Comparator.comparingDouble(Draft::expectedError);
    List<Draft> smaller =
        drafts.stream()
            .filter(draft -> draft.expectedSize() <= bytes)
            .sorted(byError)
            .limit(NEIGHBOURS)
            .toList();
    List<Draft> larger =
        drafts.stream()
            .filter(draft -> draft.expectedSize() > bytes)
            .sorted(Comparator.comparingDouble(Draft::expectedSize))
            .limit(NEIGHBOURS)
            .toList();
    List<Draft> fitting = new ArrayList<>(smaller);
    for (Draft coarse : smaller) {
      larger.forEach(fine -> blend(coarse.first(), fine.first(), bytes).ifPresent(fitting::add));
    }
    return fitting.stream().min(byError);
  }

  /** The size of a blend is linear in its share, once both schemes' buckets are paid for. */
  private Optional<Draft> blend(Grouping coarse, Grouping fine, double bytes) {
    double least = Draft.blend(coarse, fine, 1e-4, checkBits).expectedSize();
    if (least >= bytes || fine.error() >= coarse.error()) {
      return Optional.empty();
    }
    double maxSize = Draft.blend(coarse, fine, 1, checkBits).expectedSize();
    double share = (bytes - least) / (maxSize - least);
    return share > 1e-4 && share < 1
        ? Optional.of(Draft.blend(coarse, fine, share, checkBits))
        : Optional.empty();
  }

  /** What the solver said of a draft's one or two schemes. */
  List<Solution> solutionsOf(Draft draft) {
    return Stream.of(draft.first(), draft.second())
        .map(solutions::get)
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }
}
