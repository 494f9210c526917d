package dev.opthash.solver.milp;

/**
 * Theorem 1 of the paper by Bertsimas and Digalakis, row for row. With z(i,j) = 1 when key i is in
 * bucket j, error(i,j) is the distance from f(i) to the mean of bucket j. Multiplying by the
 * bucket's size removes the division in that mean, and the products that result each get a
 * variable:
 *
 * <pre>
 * minimise    Σ over i, j [λ · θ(i,i,j) + (1 − λ) · Σ over k δ(i,k,j) · ‖x(i) − x(k)‖²]
 * subject to  Σ over j z(i,j) = 1
 *             Σ over k θ(i,k,j) ≥ ±Σ over k (f(i) − f(k)) · z(k,j)
 *             θ(i,k,j) = error(i,j) · z(k,j)    by three big-M rows
 *             δ(i,k,j) = z(i,j) · z(k,j)        by three rows
 * </pre>
 *
 * <p>The paper leaves M open. Here it is the range of the counts, which no error can exceed.
 */
final class PaperEncoding implements Encoding {
  private final ScaledProblem problem;
  private final int[][] z;
  private final int[][] error;
  private final int[][][] theta;
  private final int[][][] delta;
  private final MilpModel model;

  static double rows(double keys, double buckets) {
    return keys + 2 * keys * buckets + 6 * keys * keys * buckets;
  }

  PaperEncoding(ScaledProblem problem) {
    this.problem = problem;
    int n = problem.keys;
    int b = problem.buckets;
    z = new int[n][b];
    error = new int[n][b];
    theta = new int[n][n][b];
    delta = new int[n][n][b];
    ModelBuilder builder = new ModelBuilder();
    addVariables(builder);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < b; j++) {
        builder.plus(1, z[i][j]);
      }
      builder.exactly(1);
      for (int j = 0; j < b; j++) {
        addErrorRows(builder, i, j);
        for (int k = 0; k < n; k++) {
          addProductRows(builder, i, k, j);
        }
      }
    }
    model = builder.build(problem.grid);
  }

  private void addVariables(ModelBuilder builder) {
    for (int i = 0; i < problem.keys; i++) {
      for (int j = 0; j < problem.buckets; j++) {
        z[i][j] = builder.variable("z_" + i + "_" + j, MilpModel.Kind.BINARY, 1, 0);
        error[i][j] =
            builder.variable("dev_" + i + "_" + j, MilpModel.Kind.CONTINUOUS, problem.range, 0);
        for (int k = 0; k < problem.keys; k++) {
          String indices = i + "_" + k + "_" + j;
          theta[i][k][j] =
              builder.variable(
                  "theta_" + indices,
                  MilpModel.Kind.CONTINUOUS,
                  problem.range,
                  i == k ? problem.errorCost : 0);
          delta[i][k][j] =
              builder.variable(
                  "delta_" + indices, MilpModel.Kind.IMPLIED_BINARY, 1, problem.pairCost(i, k));
        }
      }
    }
  }

  private void addErrorRows(ModelBuilder builder, int i, int j) {
    for (int sign = -1; sign <= 1; sign += 2) {
      for (int k = 0; k < problem.keys; k++) {
        builder
            .plus(1, theta[i][k][j])
            .plus(sign * (problem.counts[i] - problem.counts[k]), z[k][j]);
      }
      builder.atLeast(0);
    }
  }

  private void addProductRows(ModelBuilder builder, int i, int k, int j) {
    double bigM = problem.range;
    builder.plus(1, theta[i][k][j]).plus(-1, error[i][j]).plus(-bigM, z[k][j]).atLeast(-bigM);
    builder.plus(1, theta[i][k][j]).plus(-1, error[i][j]).atMost(0);
    builder.plus(1, theta[i][k][j]).plus(-bigM, z[k][j]).atMost(0);
    builder
        .plus(1, delta[i][k][j])
        .plus(i == k ? -2 : -1, z[i][j])
        .plus(i == k ? 0 : -1, z[k][j])
        .atLeast(-1);
    builder.plus(1, delta[i][k][j]).plus(-1, z[i][j]).atMost(0);
    builder.plus(1, delta[i][k][j]).plus(-1, z[k][j]).atMost(0);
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
  public double[] values(int[] assignment) {
    double[] values = new double[model.variables()];
    double[] means = problem.centres(assignment);
    for (int i = 0; i < problem.keys; i++) {
      values[z[i][assignment[i]]] = 1;
      for (int k = 0; k < problem.keys; k++) {
        int j = assignment[k];
        double distance = Math.abs(problem.counts[i] - means[j]);
        values[error[i][j]] = distance;
        values[theta[i][k][j]] = distance;
        values[delta[i][k][j]] = assignment[i] == j ? 1 : 0;
      }
    }
    return values;
  }
}
