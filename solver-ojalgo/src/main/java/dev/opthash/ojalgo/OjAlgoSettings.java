package dev.opthash.ojalgo;

import dev.opthash.solver.SolveOptions;
import java.util.List;
import java.util.Locale;

/**
 * The choices that ojAlgo offers for its own tree search. None can make a bound untrue, since a
 * {@link SafeBranchAndBound} checks the result.
 */
enum OjAlgoSettings {
  SPARSE("whether the simplex method stores its matrix sparsely", "false true"),
  SIMPLEX("the simplex method", "dual primal"),
  NODES("the order of the open nodes", "lifo fifo min-objective depth-first breadth-first");

  private final String meaning;

  /** With a space between them. The first is the default. */
  private final String choices;

  OjAlgoSettings(String meaning, String choices) {
    this.meaning = meaning;
    this.choices = choices;
  }

  String parameter() {
    return "ojalgo." + name().toLowerCase(Locale.ROOT);
  }

  String description() {
    return meaning + ": " + choices.replace(" ", ", ") + "; the first is the default";
  }

  /**
   * @throws IllegalArgumentException if the value is none of the choices
   */
  String in(SolveOptions options) {
    List<String> allowed = List.of(choices.split(" ", -1));
    String value = options.parameters().getOrDefault(parameter(), allowed.get(0));
    if (!allowed.contains(value)) {
      throw new IllegalArgumentException(
          parameter() + " must be one of " + String.join(", ", allowed) + ", not " + value);
    }
    return value;
  }
}
