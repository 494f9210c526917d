package dev.opthash.solver.milp;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Writes a model in the two text formats that every MILP solver reads. */
final class ModelWriter {
  /** Keeps lines under the 255 characters that some readers allow. */
  private static final int TERMS_PER_LINE = 4;

  private final MilpModel model;
  private final double objectiveUnit;
  private final List<String> comments;
  private final IntFunction<String> rowName;
  private final Appendable out;

  /** Writes each cost times {@code objectiveUnit}, below the comments. */
  ModelWriter(
      MilpModel model,
      double objectiveUnit,
      List<String> comments,
      IntFunction<String> rowName,
      Appendable out) {
    this.model = model;
    this.objectiveUnit = objectiveUnit;
    this.comments = comments;
    this.rowName = rowName;
    this.out = out;
  }

  void lp() throws IOException {
    for (String comment : comments) {
      out.append("\\ " + comment + "\n");
    }
    out.append("Minimize\n obj:");
    // Every variable is listed, so that readers number them as the model does.
    for (int variable = 0; variable < model.variables(); variable++) {
      term(variable, objectiveUnit * model.cost(variable), variable);
    }
    out.append("\nSubject To\n");
    for (int row = 0; row < model.rows(); row++) {
      out.append(" " + rowName.apply(row) + ":");
      for (int term = model.rowStart(row); term < model.rowStart(row + 1); term++) {
        term(term - model.rowStart(row), model.coefficient(term), model.variable(term));
      }
      out.append(sense(row, " = ", " >= ", " <= ") + number(side(row)) + "\n");
    }
    out.append("Bounds\n");
    for (int variable = 0; variable < model.variables(); variable++) {
      if (!isBinary(variable)) {
        out.append(" 0 <= " + model.name(variable) + " <= " + number(model.upper(variable)) + "\n");
      }
    }
    out.append("Binaries\n");
    for (int variable = 0; variable < model.variables(); variable++) {
      if (isBinary(variable)) {
        out.append(" " + model.name(variable) + "\n");
      }
    }
    out.append("End\n");
  }

  private void term(int position, double coefficient, int variable) throws IOException {
    out.append(position > 0 && position % TERMS_PER_LINE == 0 ? "\n  " : "");
    out.append(
        (coefficient < 0 ? " - " : " + ")
            + number(Math.abs(coefficient))
            + " "
            + model.name(variable));
  }

  void mps() throws IOException {
    for (String comment : comments) {
      out.append("* " + comment + "\n");
    }
    // COIN-OR's readers take the word after the name as the format, and others pass over it.
    out.append("* This is free-format MPS.\nNAME opthash FREE\nROWS\n N obj\n");
    for (int row = 0; row < model.rows(); row++) {
      out.append(sense(row, " E ", " G ", " L ") + rowName.apply(row) + "\n");
    }
    out.append("COLUMNS\n");
    columns();
    out.append("RHS\n");
    for (int row = 0; row < model.rows(); row++) {
      if (side(row) != 0) {
        out.append("    rhs " + rowName.apply(row) + " " + number(side(row)) + "\n");
      }
    }
    out.append("BOUNDS\n");
    for (int variable = 0; variable < model.variables(); variable++) {
      out.append(" UP bnd " + model.name(variable) + " " + number(model.upper(variable)) + "\n");
    }
    out.append("ENDATA\n");
  }

  private void columns() throws IOException {
    // The terms of each variable, as linked lists in rising order of row.
    int[] first = new int[model.variables()];
    Arrays.fill(first, -1);
    int[] next = new int[model.rowStart(model.rows())];
    int[] rowOf = new int[next.length];
    for (int row = model.rows() - 1; row >= 0; row--) {
      for (int term = model.rowStart(row); term < model.rowStart(row + 1); term++) {
        rowOf[term] = row;
        next[term] = first[model.variable(term)];
        first[model.variable(term)] = term;
      }
    }
    for (int variable = 0; variable < model.variables(); variable++) {
      String start = "    " + model.name(variable);
      out.append(isBinary(variable) ? "    MARKER 'MARKER' 'INTORG'\n" : "");
      out.append(start + " obj " + number(objectiveUnit * model.cost(variable)) + "\n");
      for (int term = first[variable]; term >= 0; term = next[term]) {
        out.append(
            start
                + " "
                + rowName.apply(rowOf[term])
                + " "
                + number(model.coefficient(term))
                + "\n");
      }
      out.append(isBinary(variable) ? "    MARKER 'MARKER' 'INTEND'\n" : "");
    }
  }

  private boolean isBinary(int variable) {
    return model.kind(variable) == MilpModel.Kind.BINARY;
  }

  private String sense(int row, String equal, String atLeast, String atMost) {
    if (model.rowLower(row) == model.rowUpper(row)) {
      return equal;
    }
    return Double.isFinite(model.rowLower(row)) ? atLeast : atMost;
  }

  private double side(int row) {
    return Double.isFinite(model.rowLower(row)) ? model.rowLower(row) : model.rowUpper(row);
  }

  private static String number(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }
}
