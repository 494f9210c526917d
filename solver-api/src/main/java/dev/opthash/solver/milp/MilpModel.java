package dev.opthash.solver.milp;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Minimise the sum of cost times value over variables, subject to linear rows. Immutable.
 *
 * <p>Every variable lies between 0 and its upper bound, and no cost is negative. A row is an
 * equation or has one infinite side. Its terms are numbered from {@code rowStart(row)} up to {@code
 * rowStart(row + 1)}, and name each variable at most once.
 */
public final class MilpModel {
  /** The values that a variable takes. */
  public enum Kind {
    /** 0 or 1. */
    BINARY,
    /** Continuous, but 0 or 1 in a best solution. A solver may treat it as either. */
    IMPLIED_BINARY,
    /** Any value within its bounds. Its coefficients are all 1 or −1. */
    CONTINUOUS
  }

  record Variable(String name, Kind kind, double upper, double cost) {}

  private final List<Variable> variables;
  private final double grid;
  private final double[] rowLower;
  private final double[] rowUpper;
  private final int[] rowStart;
  private final int[] termVariable;
  private final double[] termCoefficient;

  MilpModel(
      List<Variable> variables,
      double grid,
      double[] rowLower,
      double[] rowUpper,
      int[] rowStart,
      int[] termVariable,
      double[] termCoefficient) {
    this.variables = variables;
    this.grid = grid;
    this.rowLower = rowLower;
    this.rowUpper = rowUpper;
    this.rowStart = rowStart;
    this.termVariable = termVariable;
    this.termCoefficient = termCoefficient;
  }

  /** The number of variables. */
  public int variables() {
    return variables.size();
  }

  /** A variable's name, in which keys and buckets are numbered from 0. */
  public String name(int variable) {
    return variables.get(variable).name();
  }

  /** A variable's kind. */
  public Kind kind(int variable) {
    return variables.get(variable).kind();
  }

  /** A variable's upper bound, which is finite. */
  public double upper(int variable) {
    return variables.get(variable).upper();
  }

  /** A variable's coefficient in the objective. */
  public double cost(int variable) {
    return variables.get(variable).cost();
  }

  /**
   * A scale factor for libraries that take only integers. For any assignment, the continuous
   * variables of its cheapest solution become whole numbers when multiplied by this. It is huge, or
   * infinite, for many keys or large counts.
   */
  public double grid() {
    return grid;
  }

  /** The number of rows. */
  public int rows() {
    return rowLower.length;
  }

  /** The least value of a row, which may be negative infinity. */
  public double rowLower(int row) {
    return rowLower[row];
  }

  /** The greatest value of a row, which may be infinity. */
  public double rowUpper(int row) {
    return rowUpper[row];
  }

  /** The first term of a row. At {@link #rows} it is the number of all terms. */
  public int rowStart(int row) {
    return rowStart[row];
  }

  /** The variable of a term. */
  public int variable(int term) {
    return termVariable[term];
  }

  /** The coefficient of a term, never 0. */
  public double coefficient(int term) {
    return termCoefficient[term];
  }

  /** The objective at a value for each variable. */
  public double objective(double[] values) {
    return IntStream.range(0, variables())
        .mapToDouble(variable -> cost(variable) * values[variable])
        .sum();
  }

  /** Writes CPLEX's LP format, with these costs and these variables' names. */
  public void writeLp(Appendable out) throws IOException {
    writer(out).lp();
  }

  /** Writes free-format MPS, with these costs and these variables' names. */
  public void writeMps(Appendable out) throws IOException {
    writer(out).mps();
  }

  private ModelWriter writer(Appendable out) {
    return new ModelWriter(this, 1, List.of(), row -> "r" + row, out);
  }
}
