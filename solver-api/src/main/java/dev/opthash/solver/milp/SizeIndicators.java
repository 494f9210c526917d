package dev.opthash.solver.milp;

import java.util.Arrays;

/**
 * The price of bits in the compact formulation. It is concave in a bucket's size, so no set of
 * linear rows on the size can give it. Instead size(j,s) is 1 when bucket j has exactly s keys, and
 * costs the price of such a bucket:
 *
 * <pre>
 * Σ over s size(j,s) ≤ 1                        an empty bucket has none, and is free
 * Σ over s s · size(j,s) = Σ over i z(i,j)
 * Σ together(i,k) ≥ Σ s(s − 1)/2 · size(j,s)
 * </pre>
 *
 * <p>The last row is a cut. Without it the relaxation would take a fraction of one huge bucket,
 * whose bits are nearly free, and pay for none of its pairs.
 */
final class SizeIndicators {
  /** By bucket, then by size from 1. Bucket j holds none of the first j keys. */
  private final int[][] size;

  SizeIndicators(ScaledProblem problem, int[][] z, int[][] together, ModelBuilder builder) {
    size = new int[problem.buckets][];
    for (int j = 0; j < problem.buckets; j++) {
      size[j] = new int[problem.keys - j];
      for (int s = 1; s <= size[j].length; s++) {
        size[j][s - 1] =
            builder.variable(
                "size_" + j + "_" + s, MilpModel.Kind.BINARY, 1, problem.storageCost(s));
        builder.plus(1, size[j][s - 1]);
      }
      builder.atMost(1);
      for (int s = 1; s <= size[j].length; s++) {
        builder.plus(s, size[j][s - 1]);
      }
      for (int[] ofKey : z) {
        builder.plus(-1, ofKey[j]);
      }
      builder.exactly(0);
    }
    if (problem.keys > 1) {
      addPairCut(together, builder);
    }
  }

  private void addPairCut(int[][] together, ModelBuilder builder) {
    for (int i = 0; i < together.length; i++) {
      for (int k = 0; k < i; k++) {
        builder.plus(1, together[i][k]);
      }
    }
    for (int[] ofBucket : size) {
      for (int s = 1; s <= ofBucket.length; s++) {
        builder.plus(-s * (s - 1.0) / 2, ofBucket[s - 1]);
      }
    }
    builder.atLeast(0);
  }

  /** Sets the indicators of an assignment whose buckets are numbered as the model numbers them. */
  void setValues(int[] assignment, double[] values) {
    int[] sizes = new int[size.length];
    Arrays.stream(assignment).forEach(bucket -> sizes[bucket]++);
    for (int j = 0; j < size.length && sizes[j] > 0; j++) {
      values[size[j][sizes[j] - 1]] = 1;
    }
  }
}
