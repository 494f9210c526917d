package dev.opthash.cli.solving;

import dev.opthash.cli.command.Inputs;
import dev.opthash.cli.input.InputException;
import dev.opthash.cli.input.RowReader;
import dev.opthash.cli.output.Console;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The variables that are 1 in another solver's solution, among those that decide the scheme.
 * Solvers differ in what they write around a variable, but nearly all put its value after its name:
 *
 * <pre>
 * CBC             3 z_1_0   1   0
 * HiGHS, Gurobi   z_1_0 1
 * SCIP            z_1_0   1   (obj:0)
 * </pre>
 *
 * @param name of the file, for messages
 * @param ones each such variable, with its line
 */
record SolutionFile(String name, Map<String, Long> ones) {
  /** Ten times the widest tolerance that these solvers have by default, which is Gurobi's. */
  private static final double TOLERANCE = 1e-4;

  /** A row of HiGHS's pretty style starts with an index and two limits, and ends with the name. */
  private static final int PRETTY_VALUE_COLUMN = 3;

  /** For a linear relaxation, that style also has a basis status, such as BS, after the index. */
  private static final Pattern BASIS_STATUS = Pattern.compile("[A-Z]{2}");

  /** How CBC, HiGHS and SCIP say that the values which follow, if any, are no solution. */
  private static final Pattern NO_SOLUTION =
      Pattern.compile(
          "(?i)^(integer |solution status: )?(infeasible|unbounded)\\b|no integer solution|^no"
              + " solution available|^None$");

  /** HiGHS goes on to name the same variables with their duals and their basis. */
  private static final Pattern END_OF_VALUES = Pattern.compile("# (Rows|Dual|Basis)\\b|Rows$");

  static SolutionFile read(Console console, String file) {
    Map<String, Long> ones = new LinkedHashMap<>();
    Set<String> seen = new HashSet<>();
    WordLines.read(
        console,
        file,
        (row, words) -> {
          if (NO_SOLUTION.matcher(row.key()).find()) {
            throw row.error("the solver found no solution: it says \"" + row.key() + "\"");
          }
          for (int at = 0; at < words.size(); at++) {
            String variable = words.get(at);
            if (ExportedModel.isDecision(variable)) {
              if (!seen.add(variable)) {
                throw row.error("the variable " + variable + " appears twice");
              }
              if (isOne(row, words, at)) {
                ones.put(variable, row.line());
              }
            }
          }
          return !END_OF_VALUES.matcher(row.key()).lookingAt();
        });
    if (seen.isEmpty()) {
      throw new InputException(
          Inputs.displayName(file)
              + ": it has no variable such as z_0_0 or y_0, so it is no solution of an export");
    }
    return new SolutionFile(Inputs.displayName(file), ones);
  }

  private static boolean isOne(RowReader row, List<String> words, int name) {
    int at = name + 1 < words.size() ? name + 1 : prettyValueColumn(words);
    String text = at < words.size() ? words.get(at) : "";
    double value;
    try {
      value = new BigDecimal(text).doubleValue();
    } catch (NumberFormatException noNumber) {
      throw row.error("the variable " + words.get(name) + " has no number beside it");
    }
    if (Math.abs(value) > TOLERANCE && Math.abs(value - 1) > TOLERANCE) {
      throw row.error(
          words.get(name)
              + " is "
              + text
              + ", and not 0 or 1; a fractional solution, such as the linear relaxation's, is no"
              + " scheme");
    }
    return value > 0.5;
  }

  private static int prettyValueColumn(List<String> words) {
    boolean hasStatus = words.size() > 1 && BASIS_STATUS.matcher(words.get(1)).matches();
    return PRETTY_VALUE_COLUMN + (hasStatus ? 1 : 0);
  }

  /** An error about the line of a variable that is 1. */
  InputException error(String variable, String cause) {
    return new InputException(name + ":" + ones.get(variable) + ": " + cause);
  }
}
