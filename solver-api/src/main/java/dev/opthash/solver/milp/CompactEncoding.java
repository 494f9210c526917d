package dev.opthash.solver.milp;

import dev.opthash.solver.Centre;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The compact formulation. With z(i,j) = 1 when key i is in bucket j, it is
 *
 * <pre>
 * minimise    λ · Σ error(i) + 2(1 − λ) · Σ over i &lt; k ‖x(i) − x(k)‖² · together(i,k)
 * subject to  Σ over j z(i,j) = 1
 *             share(i,j) = mean(j) · z(i,j)                 by three big-M rows
 *             Σ over i share(i,j) = Σ over i f(i) · z(i,j)  so mean(j) is the bucket's mean
 *             error(i) ≥ ±(f(i) − Σ over j share(i,j))
 *             together(i,k) ≥ z(i,j) + z(k,j) − 1
 * </pre>
 *
 * <p>Buckets are ordered by their first key, which removes the symmetry among them. Keys are taken
 * heaviest first, since those decide most. Two families of cuts give the relaxation its strength:
 *
 * <ul>
 *   <li>error(i) + error(k) ≥ |f(i) − f(k)| · together(i,k), by the triangle inequality;
 *   <li>among any m keys, at least as many pairs are together as when they are split evenly over
 *       the b buckets.
 * </ul>
 *
 * <p>For medians, the row that makes mean(j) the mean is left out. It is then free to take the
 * value with the least error, which is a median. Priced bits add {@link SizeIndicators}.
 */
final class CompactEncoding implements Encoding {
  /** Up to here, groups of every size get a cut. Their terms grow as n^4. */
  private static final int ALL_GROUP_SIZES = 30;

  private final ScaledProblem problem;
  private final int[] order;
  private final int[][] z;
  private final int[][] share;
  private final int[] mean;
  private final int[] error;
  private final int[][] together;
  private final @Nullable SizeIndicators sizes;
  private final MilpModel model;

  /** An estimate, a little high. */
  static double rows(double keys, double buckets) {
    return keys * keys * (buckets + 1) / 2 + 5 * keys * buckets + 8 * keys;
  }

  CompactEncoding(ScaledProblem problem) {
    this.problem = problem;
    int n = problem.keys;
    order = sorted(key -> -problem.counts[key]);
    z = new int[n][problem.buckets];
    share = new int[n][problem.buckets];
    mean = new int[problem.buckets];
    error = new int[n];
    together = new int[n][n];
    ModelBuilder builder = new ModelBuilder();
    addVariables(builder);
    addAssignmentRows(builder);
    if (problem.range > 0) {
      addMeanRows(builder);
    }
    addPairRows(builder);
    addGroupCuts(builder);
    sizes =
        problem.problem.bitPrice() > 0 ? new SizeIndicators(problem, z, together, builder) : null;
    model = builder.build(problem.grid);
  }

  private int[] sorted(IntToDoubleFunction measure) {
    return IntStream.range(0, problem.keys)
        .boxed()
        .sorted(Comparator.comparingDouble(measure::applyAsDouble))
        .mapToInt(key -> key)
        .toArray();
  }

  private void addVariables(ModelBuilder builder) {
    for (int rank = 0; rank < problem.keys; rank++) {
      int i = order[rank];
      Arrays.fill(z[i], ModelBuilder.ABSENT);
      Arrays.fill(share[i], ModelBuilder.ABSENT);
      for (int j = 0; j <= Math.min(rank, problem.buckets - 1); j++) {
        z[i][j] = builder.variable("z_" + i + "_" + j, MilpModel.Kind.BINARY, 1, 0);
        share[i][j] =
            builder.variable("share_" + i + "_" + j, MilpModel.Kind.CONTINUOUS, highestMean(j), 0);
      }
    }
    String centre = problem.problem.centre() == Centre.MEAN ? "mean_" : "median_";
    for (int j = 0; j < problem.buckets; j++) {
      mean[j] = builder.variable(centre + j, MilpModel.Kind.CONTINUOUS, highestMean(j), 0);
    }
    for (int i = 0; i < problem.keys; i++) {
      error[i] =
          builder.variable("dev_" + i, MilpModel.Kind.CONTINUOUS, problem.range, problem.errorCost);
      for (int k = 0; k < i; k++) {
        together[i][k] =
            builder.variable(
                "pair_" + k + "_" + i,
                MilpModel.Kind.IMPLIED_BINARY,
                1,
                2 * problem.pairCost(i, k));
        together[k][i] = together[i][k];
      }
    }
  }

  /** Bucket j holds none of the j heaviest keys, which makes its big-M small on skewed counts. */
  private double highestMean(int bucket) {
    return problem.counts[order[bucket]];
  }

  private void addAssignmentRows(ModelBuilder builder) {
    for (int rank = 0; rank < problem.keys; rank++) {
      int i = order[rank];
      for (int j = 0; j < problem.buckets; j++) {
        builder.plus(1, z[i][j]);
      }
      builder.exactly(1);
      for (int j = 2; j <= Math.min(rank, problem.buckets - 1); j++) {
        for (int before = 0; before < rank; before++) {
          builder.plus(1, z[order[before]][j - 1]);
        }
        builder.plus(-1, z[i][j]).atLeast(0);
      }
    }
  }

  private void addMeanRows(ModelBuilder builder) {
    for (int j = 0; j < problem.buckets; j++) {
      double bigM = highestMean(j);
      for (int rank = j; rank < problem.keys; rank++) {
        int i = order[rank];
        builder.plus(1, share[i][j]).plus(-bigM, z[i][j]).atMost(0);
        builder.plus(1, share[i][j]).plus(-1, mean[j]).atMost(0);
        builder.plus(1, share[i][j]).plus(-1, mean[j]).plus(-bigM, z[i][j]).atLeast(-bigM);
      }
      if (problem.problem.centre() == Centre.MEAN) {
        for (int i = 0; i < problem.keys; i++) {
          builder.plus(1, share[i][j]).plus(-problem.counts[i], z[i][j]);
        }
        builder.exactly(0);
      }
    }
    for (int i = 0; i < problem.keys; i++) {
      for (int sign = -1; sign <= 1; sign += 2) {
        for (int j = 0; j < problem.buckets; j++) {
          builder.plus(sign, share[i][j]);
        }
        builder.plus(1, error[i]).atLeast(sign * problem.counts[i]);
      }
    }
  }

  private void addPairRows(ModelBuilder builder) {
    for (int i = 0; i < problem.keys; i++) {
      for (int k = 0; k < i; k++) {
        for (int j = 0; j < problem.buckets; j++) {
          if (z[i][j] != ModelBuilder.ABSENT && z[k][j] != ModelBuilder.ABSENT) {
            builder.plus(1, together[i][k]).plus(-1, z[i][j]).plus(-1, z[k][j]).atLeast(-1);
          }
        }
        if (difference(i, k) > 0) {
          builder
              .plus(1, error[i])
              .plus(1, error[k])
              .plus(-difference(i, k), together[i][k])
              .atLeast(0);
        }
      }
    }
  }

  private double difference(int key, int other) {
    return Math.abs(problem.counts[key] - problem.counts[other]);
  }

  /** Of the many groups of keys, these are cut: the heaviest, and each key with its farthest. */
  private void addGroupCuts(ModelBuilder builder) {
    List<int[]> rankings = new ArrayList<>();
    rankings.add(order);
    for (int key = 0; key < problem.keys; key++) {
      int centre = key;
      rankings.add(
          sorted(
              other ->
                  other == centre
                      ? Double.NEGATIVE_INFINITY
                      : -(problem.errorCost * difference(centre, other)
                          + 2 * problem.pairCost(centre, other))));
    }
    Set<BitSet> done = new HashSet<>();
    for (int[] ranking : rankings) {
      BitSet group = new BitSet();
      for (int size = 1; size <= problem.keys; size++) {
        group.set(ranking[size - 1]);
        boolean wanted =
            problem.keys <= ALL_GROUP_SIZES || size == problem.buckets + 1 || size == problem.keys;
        if (size > problem.buckets && wanted && done.add((BitSet) group.clone())) {
          addGroupCut(builder, Arrays.copyOf(ranking, size));
        }
      }
    }
  }

  private void addGroupCut(ModelBuilder builder, int[] group) {
    int pairs = 0;
    for (int at = 0; at < group.length; at++) {
      // Dealt out evenly, each key meets as many others as full rounds came before it.
      pairs += at / problem.buckets;
      for (int before = 0; before < at; before++) {
        builder.plus(1, together[group[at]][group[before]]);
      }
    }
    builder.atLeast(pairs);
  }

  @Override
  public MilpModel model() {
    return model;
  }

  @Override
  public int z(int key, int bucket) {
    return z[key][bucket];
  }

  @Override
  public double[] values(int[] given) {
    Map<Integer, Integer> numbers = new HashMap<>();
    int[] assignment = new int[problem.keys];
    for (int key : order) {
      assignment[key] = numbers.computeIfAbsent(given[key], bucket -> numbers.size());
    }
    double[] values = new double[model.variables()];
    double[] means = problem.centres(assignment);
    for (int i = 0; i < problem.keys; i++) {
      int j = assignment[i];
      values[z[i][j]] = 1;
      values[mean[j]] = means[j];
      values[share[i][j]] = means[j];
      values[error[i]] = Math.abs(problem.counts[i] - means[j]);
      for (int k = 0; k < i; k++) {
        values[together[i][k]] = assignment[k] == j ? 1 : 0;
      }
    }
    if (sizes != null) {
      sizes.setValues(assignment, values);
    }
    return values;
  }
}
