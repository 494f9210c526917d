package dev.opthash.solver;

import dev.opthash.solver.internal.Bits;
import dev.opthash.solver.internal.ColumnMoments;

/**
 * The one objective, by which every backend's schemes are scored:
 *
 * <pre>λ · estimation error + (1 − λ) · similarity error + price · bits</pre>
 *
 * <p>For a bucket of c keys out of n, with mean or median count m and mean features μ,
 *
 * <pre>
 * estimation error = Σ |f − m|
 * similarity error = Σ over ordered pairs ‖x − y‖² = 2c · Σ ‖x − μ‖²
 * bits             = c · log₂(n / c) + bits per bucket
 * </pre>
 *
 * <p>The second form of the similarity error takes linear time. It follows from writing x − y as (x
 * − μ) − (y − μ): the cross terms sum to zero, and each key's square appears 2c times.
 *
 * <p>Counts and features are taken relative to a member of their own bucket, so that large values
 * that differ by little lose no digits.
 */
final class Objective {
  private Objective() {}

  static ObjectiveParts of(Problem problem, Scheme scheme) {
    int[] sizes = new int[scheme.buckets()];
    int[] member = new int[scheme.buckets()];
    for (int key = 0; key < scheme.size(); key++) {
      sizes[scheme.bucketOf(key)]++;
      member[scheme.bucketOf(key)] = key;
    }
    double estimation =
        problem.centre() == Centre.MEAN
            ? errorFromMeans(problem, scheme, sizes, member)
            : errorFromMedians(problem, scheme);
    double similarity = problem.dimensions() == 0 ? 0 : similarityError(problem, scheme, sizes);
    double lambda = problem.lambda();
    double priced = lambda * estimation;
    if (problem.bitPrice() > 0) {
      priced += problem.bitPrice() * bits(problem, scheme);
    }
    return new ObjectiveParts(priced + (1 - lambda) * similarity, estimation, similarity, priced);
  }

  static double bits(Problem problem, Scheme scheme) {
    long[] sizes = new long[scheme.buckets()];
    long all = 0;
    for (int key = 0; key < scheme.size(); key++) {
      sizes[scheme.bucketOf(key)] += problem.multiplicity(key);
      all += problem.multiplicity(key);
    }
    double bits = 0;
    for (long size : sizes) {
      bits += Bits.ofBucket(size, all);
    }
    return bits + problem.bitsPerBucket() * sizes.length;
  }

  private static double errorFromMedians(Problem problem, Scheme scheme) {
    long[] medians = Medians.of(problem, scheme);
    double error = 0;
    for (int key = 0; key < scheme.size(); key++) {
      long distance = Math.abs(problem.count(key) - medians[scheme.bucketOf(key)]);
      error += (double) distance * problem.multiplicity(key);
    }
    return error;
  }

  private static double errorFromMeans(Problem problem, Scheme scheme, int[] sizes, int[] member) {
    double[] sums = new double[sizes.length];
    for (int key = 0; key < scheme.size(); key++) {
      int bucket = scheme.bucketOf(key);
      sums[bucket] += (double) (problem.count(key) - problem.count(member[bucket]));
    }
    // Errors times the bucket's size are whole numbers, so ordinary sums stay exact.
    double[] scaled = new double[sizes.length];
    for (int key = 0; key < scheme.size(); key++) {
      int bucket = scheme.bucketOf(key);
      double shifted = (double) (problem.count(key) - problem.count(member[bucket]));
      scaled[bucket] += Math.abs(shifted * sizes[bucket] - sums[bucket]);
    }
    double error = 0;
    for (int bucket = 0; bucket < sizes.length; bucket++) {
      error += scaled[bucket] / sizes[bucket];
    }
    return error;
  }

  private static double similarityError(Problem problem, Scheme scheme, int[] sizes) {
    // The keys are listed bucket after bucket, each bucket from its end down to its start.
    int[] starts = sizes.clone();
    for (int bucket = 1; bucket < starts.length; bucket++) {
      starts[bucket] += starts[bucket - 1];
    }
    int[] keys = new int[scheme.size()];
    for (int key = keys.length - 1; key >= 0; key--) {
      keys[--starts[scheme.bucketOf(key)]] = key;
    }
    ColumnMoments moments = new ColumnMoments(problem.features());
    double error = 0;
    for (int bucket = 0; bucket < sizes.length; bucket++) {
      moments.measure(keys, starts[bucket], starts[bucket] + sizes[bucket]);
      error += 2.0 * sizes[bucket] * moments.scatter();
    }
    return error;
  }
}
