package dev.opthash.solver.milp;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Builds a {@link MilpModel}. Add the variables first. Then add each row's terms, and end the row
 * with its sense and right-hand side.
 */
final class ModelBuilder {
  /** Stands for a variable that is left out because it is always 0. */
  static final int ABSENT = -1;

  private final List<MilpModel.Variable> variables = new ArrayList<>();
  private final DoubleStream.Builder lower = DoubleStream.builder();
  private final DoubleStream.Builder upper = DoubleStream.builder();
  private final IntStream.Builder starts = IntStream.builder().add(0);
  private final IntStream.Builder termVariables = IntStream.builder();
  private final DoubleStream.Builder coefficients = DoubleStream.builder();
  private int terms;

  int variable(String name, MilpModel.Kind kind, double upperBound, double cost) {
    variables.add(new MilpModel.Variable(name, kind, upperBound, cost));
    return variables.size() - 1;
  }

  ModelBuilder plus(double coefficient, int variable) {
    if (coefficient != 0 && variable != ABSENT) {
      termVariables.add(variable);
      coefficients.add(coefficient);
      terms++;
    }
    return this;
  }

  void atLeast(double value) {
    endRow(value, Double.POSITIVE_INFINITY);
  }

  void atMost(double value) {
    endRow(Double.NEGATIVE_INFINITY, value);
  }

  void exactly(double value) {
    endRow(value, value);
  }

  private void endRow(double min, double max) {
    lower.add(min);
    upper.add(max);
    starts.add(terms);
  }

  MilpModel build(double grid) {
    return new MilpModel(
        List.copyOf(variables),
        grid,
        lower.build().toArray(),
        upper.build().toArray(),
        starts.build().toArray(),
        termVariables.build().toArray(),
        coefficients.build().toArray());
  }
}
