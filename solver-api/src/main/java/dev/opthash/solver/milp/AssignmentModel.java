package dev.opthash.solver.milp;

import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import java.util.List;

/**
 * A problem in a formulation with a variable for each key and bucket: the paper's or the compact.
 */
record AssignmentModel(ScaledProblem scaled, Encoding encoding) implements Model {
  static AssignmentModel of(Problem problem, Formulation formulation) {
    ScaledProblem scaled = new ScaledProblem(problem);
    return new AssignmentModel(
        scaled,
        formulation == Formulation.PAPER ? new PaperEncoding(scaled) : new CompactEncoding(scaled));
  }

  @Override
  public MilpModel model() {
    return encoding.model();
  }

  @Override
  public double objectiveUnit() {
    return scaled.objectiveUnit;
  }

  @Override
  public double[] values(Scheme scheme) {
    return encoding.values(scaled.problem.scheme(scheme.assignment()).assignment());
  }

  /** Each key goes where its assignment variable is largest. */
  @Override
  public Scheme scheme(double[] values) {
    int[] assignment = new int[scaled.keys];
    for (int key = 0; key < scaled.keys; key++) {
      for (int bucket = 1; bucket < scaled.buckets; bucket++) {
        int variable = encoding.z(key, bucket);
        if (variable != ModelBuilder.ABSENT
            && values[variable] > values[encoding.z(key, assignment[key])]) {
          assignment[key] = bucket;
        }
      }
    }
    return scaled.problem.scheme(assignment);
  }

  @Override
  public List<String> comments() {
    return List.of("opthash: z_i_j is 1 when key i is in bucket j, both numbered from 0");
  }

  @Override
  public String rowName(int row) {
    return "r" + row;
  }

  @Override
  public List<String> warnings(double scale) {
    return ExportWarnings.of(scaled, scale);
  }
}
