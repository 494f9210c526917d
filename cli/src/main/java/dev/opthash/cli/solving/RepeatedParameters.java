package dev.opthash.cli.solving;

import dev.opthash.cli.output.Console;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.solver.BackendInfo;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.internal.StageText;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine;

/**
 * Warns where a solver's parameter is given twice with different values, so that one is not used.
 */
public final class RepeatedParameters {
  private RepeatedParameters() {}

  /** Looks at {@code --param} and {@code --solver}, in whichever command has them. */
  public static void warn(Console console, CommandLine.ParseResult parsed) {
    Set<String> warnings = new LinkedHashSet<>();
    Map<String, String> shared = new HashMap<>();
    for (String given : values(parsed, "--param")) {
      String[] pair = given.split("=", 2);
      put(shared, new StageText.Parameter(pair[0], pair[1]), "--param", warnings);
    }
    for (String chain : values(parsed, "--solver")) {
      for (StageText stage : StageText.parseChain(chain)) {
        Map<String, String> own = new HashMap<>(shared);
        parametersOf(stage)
            .forEach(parameter -> put(own, parameter, "the stage " + stage, warnings));
      }
    }
    warnings.forEach(console::note);
  }

  private static List<String> values(CommandLine.ParseResult parsed, String flag) {
    return parsed.hasMatchedOption(flag)
        ? parsed.matchedOption(flag).originalStringValues()
        : List.of();
  }

  /** There are none for an unknown backend, which the command itself refuses. */
  private static List<StageText.Parameter> parametersOf(StageText stage) {
    if (stage.parameters().isEmpty()) {
      return List.of();
    }
    List<BackendInfo> backends =
        Solvers.list().stream()
            .filter(info -> stage.name().equals("auto") || info.name().equals(stage.name()))
            .toList();
    return backends.isEmpty()
        ? List.of()
        : stage.qualified(
            backends.stream()
                .flatMap(info -> info.parameters().keySet().stream())
                .collect(Collectors.toSet()));
  }

  private static void put(
      Map<String, String> values, StageText.Parameter given, String where, Set<String> warnings) {
    String earlier = values.put(given.name(), given.value());
    if (earlier != null && !earlier.equals(given.value())) {
      warnings.add(
          Text.printable(
              "Warning: "
                  + given.name()
                  + " is given as "
                  + earlier
                  + " and as "
                  + given.value()
                  + "; "
                  + where
                  + " uses "
                  + given.value()
                  + "."
                  + (where.equals("--param")
                      ? " To compare them, name a chain for each, as in --solver bcd:restarts=8."
                      : "")));
    }
  }
}
