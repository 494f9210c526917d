package dev.opthash.cli.solving;

import dev.opthash.cli.command.Inputs;
import dev.opthash.cli.input.InputException;
import dev.opthash.cli.input.RowReader;
import dev.opthash.cli.output.Console;
import dev.opthash.solver.Problem;
import dev.opthash.solver.milp.internal.ProblemStamp;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What {@code check} needs of a file that {@code export} wrote, in LP or in MPS. */
final class ExportedModel {
  private static final Pattern DECISION =
      Pattern.compile("z_\\d{1,9}_\\d{1,9}|y_\\d{1,9}(_x\\d{1,9})?");
  private static final Pattern KEY_ROW = Pattern.compile("key_(\\d{1,9}):?");

  final String name;
  private @Nullable ProblemStamp stamp;
  private boolean started;

  /**
   * Each variable that decides the scheme. For a listed bucket, it has the number of keys from each
   * row, and a row goes by its first key.
   */
  private final Map<String, Map<Integer, Long>> variables = new HashMap<>();

  /** While an LP file is read, the key of the row whose terms these are, or −1. */
  private int row = -1;

  private ExportedModel(String name) {
    this.name = name;
  }

  /** Whether the variable is z_i_j, for key i in bucket j, or y_j, for the listed bucket j. */
  static boolean isDecision(String variable) {
    return (variable.startsWith("z_") || variable.startsWith("y_"))
        && DECISION.matcher(variable).matches();
  }

  static ExportedModel read(Console console, String file) {
    ExportedModel model = new ExportedModel(Inputs.displayName(file));
    WordLines.read(console, file, model::take);
    if (model.variables.isEmpty()) {
      throw new InputException(
          model.name + ": it has no variables, so it is no model from 'opthash export'");
    }
    return model;
  }

  private boolean take(RowReader line, List<String> words) {
    if (!started && !ModelFormat.FIRST_LINE.matcher(line.key()).lookingAt()) {
      throw line.error(
          "it is no model from 'opthash export', which starts with a comment of its own");
    }
    started = true;
    if (words.get(0).equals("\\") || words.get(0).equals("*")) {
      ProblemStamp.in(line.key()).ifPresent(found -> stamp = found);
    } else if (words.size() == 3 && isDecision(words.get(0))) {
      // In MPS a line has a variable, a row and their coefficient.
      addTerm(line, words.get(0), keyOf(words.get(1)), words.get(2));
    } else {
      // In LP a row's name ends in a colon, and its terms may go on over further lines.
      boolean continues = words.get(0).equals("+") || words.get(0).equals("-");
      row = continues ? row : words.get(0).endsWith(":") ? keyOf(words.get(0)) : -1;
      for (int at = 1; at < words.size(); at++) {
        if (isDecision(words.get(at))) {
          addTerm(line, words.get(at), row, words.get(at - 1));
        }
      }
    }
    return true;
  }

  private static int keyOf(String rowName) {
    Matcher key = KEY_ROW.matcher(rowName);
    return key.matches() ? Integer.parseInt(key.group(1)) : -1;
  }

  private void addTerm(RowReader line, String variable, int key, String coefficient) {
    Map<Integer, Long> keys = variables.computeIfAbsent(variable, absent -> new TreeMap<>());
    if (key >= 0) {
      if (!coefficient.matches("\\d{1,15}")) {
        throw line.error("the coefficient of " + variable + " is no number of keys");
      }
      keys.put(key, Long.parseLong(coefficient));
    }
  }

  /** Refuses a model of other keys, or with another objective. */
  void checkIsOf(Console console, Problem problem, String table) {
    if (stamp == null) {
      console.note(
          "Note: "
              + name
              + " is from a release that did not record its problem, so only its keys are"
              + " checked.");
      return;
    }
    ProblemStamp given = ProblemStamp.of(problem);
    String another = name + ": it is a model of another problem: ";
    String shown = Inputs.displayName(table);
    if (stamp.keys() != given.keys()) {
      throw new InputException(
          another + "it has " + stamp.keys() + " keys, and " + shown + " has " + given.keys());
    }
    if (!stamp.objective().equals(given.objective())) {
      throw new InputException(
          another
              + "it was exported with "
              + stamp.objective()
              + ", and this is "
              + given.objective());
    }
    if (!stamp.checksum().equals(given.checksum())) {
      throw new InputException(
          another + "its keys' counts or features, or their order, differ from those of " + shown);
    }
  }

  /** The limit on buckets, if the model records it. */
  OptionalInt buckets() {
    return stamp == null ? OptionalInt.empty() : OptionalInt.of(stamp.buckets());
  }

  /** The keys that a variable takes from each row, or empty if the model has no such variable. */
  Optional<Map<Integer, Long>> termsOf(String variable) {
    return Optional.ofNullable(variables.get(variable));
  }

  /** The first key of each row of a model with listed buckets. */
  Set<Integer> rows() {
    return variables.values().stream()
        .flatMap(terms -> terms.keySet().stream())
        .collect(Collectors.toSet());
  }
}
