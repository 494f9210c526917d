package dev.opthash.solver.milp;

import dev.opthash.solver.milp.internal.ColumnList;
import dev.opthash.solver.milp.internal.ColumnList.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Set partitioning over a list of buckets S, with a(k, S) keys of row k in each and n(k) in all:
 *
 * <pre>
 * minimise   Σ cost(S) · y(S)
 * such that  Σ a(k, S) · y(S) = n(k)   for each row k
 *            Σ y(S) ≤ b
 * </pre>
 *
 * <p>Every variable is binary. Where equal keys could fill one bucket several times, y(S) is
 * written in binary digits.
 */
final class ColumnEncoding {
  /** The known solution costs about 2 to this power in the model, far above any tolerance. */
  private static final int START_EXPONENT = 13;

  /** The problem's objective for one unit of the model's, a power of two. */
  final double objectiveUnit;

  private final ColumnList list;
  private final MilpModel model;

  /** Each column's first variable, and last the number of all. */
  private final int[] first;

  ColumnEncoding(ColumnList list) {
    this.list = list;
    double known = list.cost(list.start());
    objectiveUnit =
        known == 0
            ? 1
            : Math.scalb(
                1.0, Math.max(Double.MIN_EXPONENT, Math.getExponent(known) - START_EXPONENT));
    List<Column> columns = list.columns();
    ModelBuilder builder = new ModelBuilder();
    first = new int[columns.size() + 1];
    List<IntStream.Builder> holders = new ArrayList<>();
    IntStream.of(list.demands()).forEach(unused -> holders.add(IntStream.builder()));
    for (int at = 0; at < columns.size(); at++) {
      Column column = columns.get(at);
      int digits = Integer.SIZE - Integer.numberOfLeadingZeros(column.maxUses());
      first[at + 1] = first[at] + digits;
      for (int digit = 0; digit < digits; digit++) {
        String name = "y_" + at + (digit == 0 ? "" : "_x" + (1 << digit));
        builder.variable(
            name, MilpModel.Kind.BINARY, 1, (1 << digit) * column.cost() / objectiveUnit);
      }
      for (int term = 0; term < column.rows().length; term++) {
        holders.get(column.rows()[term]).add(at).add(column.copies()[term]);
      }
    }
    for (int row = 0; row < holders.size(); row++) {
      int[] pairs = holders.get(row).build().toArray();
      for (int at = 0; at < pairs.length; at += 2) {
        addUses(builder, pairs[at + 1], pairs[at]);
      }
      builder.exactly(list.demands()[row]);
    }
    IntStream.range(0, columns.size()).forEach(column -> addUses(builder, 1, column));
    builder.atMost(list.buckets());
    for (int[] cut : list.cuts()) {
      IntStream.of(cut).forEach(column -> addUses(builder, 1, column));
      builder.atMost(1);
    }
    model = builder.build(1);
  }

  private void addUses(ModelBuilder builder, double coefficient, int column) {
    for (int variable = first[column]; variable < first[column + 1]; variable++) {
      builder.plus(coefficient * (1 << (variable - first[column])), variable);
    }
  }

  MilpModel model() {
    return model;
  }

  double[] values(int[] uses) {
    double[] values = new double[model.variables()];
    for (int column = 0; column < uses.length; column++) {
      for (int variable = first[column]; variable < first[column + 1]; variable++) {
        values[variable] = uses[column] >> (variable - first[column]) & 1;
      }
    }
    return values;
  }

  int[] uses(double[] values) {
    int[] uses = new int[list.columns().size()];
    for (int column = 0; column < uses.length; column++) {
      for (int variable = first[column]; variable < first[column + 1]; variable++) {
        uses[column] += values[variable] > 0.5 ? 1 << (variable - first[column]) : 0;
      }
    }
    return uses;
  }

  double largestCost() {
    return IntStream.range(0, model.variables()).mapToDouble(model::cost).max().orElseThrow();
  }

  /**
   * A variable that is nearly whole can stand for this many times its distance from that in keys.
   */
  double largestCoefficient() {
    return IntStream.range(0, model.rowStart(model.rows()))
        .mapToDouble(model::coefficient)
        .max()
        .orElseThrow();
  }
}
