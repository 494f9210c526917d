package dev.opthash.harness.internal.compare;

import dev.opthash.harness.internal.report.Text;
import dev.opthash.solver.BackendInfo;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Formulation;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solver;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.internal.BadArgumentException;
import dev.opthash.solver.internal.LibraryParameters;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A chain of backends as a comparison runs it.
 *
 * @param chain written like {@code "dp,bcd"}
 * @param hasMilp whether the chain names a backend that solves a MILP formulation
 * @param formulation the one that it is told to solve, or null
 * @param parameters those of the comparison's parameters that the chain's backends read
 */
public record SolverConfiguration(
    String chain,
    boolean hasMilp,
    @Nullable Formulation formulation,
    Map<String, String> parameters) {
  static final String AUTO = "auto";

  /**
   * One configuration for each chain, or one for each given formulation if the chain has a MILP
   * backend.
   *
   * @param chains if empty, {@code auto} and every available backend
   * @throws IllegalArgumentException if a chain is unknown, a parameter is bad, or no chain reads a
   *     parameter
   */
  public static List<SolverConfiguration> expand(
      List<String> chains, List<Formulation> formulations, SolveOptions options) {
    Set<String> unread = new TreeSet<>(options.parameters().keySet());
    List<SolverConfiguration> configurations = new ArrayList<>();
    for (String given : chains.isEmpty() ? defaultChains(Solvers.list()) : chains) {
      SolverConfiguration plain = of(given, options);
      unread.removeAll(plain.parameters().keySet());
      if (plain.hasMilp() && !formulations.isEmpty()) {
        formulations.forEach(formulation -> configurations.add(plain.withFormulation(formulation)));
      } else {
        configurations.add(plain);
      }
    }
    if (!unread.isEmpty()) {
      throw new BadArgumentException(
          "none of the solvers takes the parameter " + String.join(", ", unread));
    }
    return configurations;
  }

  /** A chain with no formulation named, and with those of the options' parameters that it reads. */
  static SolverConfiguration of(String given, SolveOptions options) {
    List<BackendInfo> backends = Solvers.list();
    Solver solver = Solvers.chain(given);
    List<String> stages = List.of(solver.toString().split(",", -1));
    List<BackendInfo> named =
        backends.stream().filter(info -> stages.contains(info.name())).toList();
    // The chain auto may pick any backend, so it is given the parameters of them all.
    Map<String, String> parameters =
        parametersReadBy(stages.contains(AUTO) ? backends : named, options);
    boolean hasMilp =
        named.stream()
            .anyMatch(
                info ->
                    info.capabilities().contains(Capability.FORMULATION)
                        || SharedModel.library(info.name()).isPresent());
    SolverConfiguration plain =
        new SolverConfiguration(solver.toString(), hasMilp, null, parameters);
    solver.check(plain.applyTo(SolveOptions.defaults()));
    return plain;
  }

  SolverConfiguration withFormulation(Formulation named) {
    return new SolverConfiguration(chain, hasMilp, named, parameters);
  }

  private static List<String> defaultChains(List<BackendInfo> backends) {
    return Stream.concat(
            Stream.of(AUTO),
            backends.stream().filter(BackendInfo::available).map(BackendInfo::name))
        .toList();
  }

  private static Map<String, String> parametersReadBy(
      List<BackendInfo> backends, SolveOptions options) {
    Map<String, String> parameters = new TreeMap<>(options.parameters());
    parameters
        .keySet()
        .removeIf(
            name ->
                backends.stream()
                    .noneMatch(
                        info -> LibraryParameters.isDeclared(info.parameters().keySet(), name)));
    return parameters;
  }

  /** These options with this configuration's formulation and parameters. */
  SolveOptions applyTo(SolveOptions options) {
    SolveOptions applied = formulation == null ? options : options.withFormulation(formulation);
    for (Map.Entry<String, String> parameter : parameters.entrySet()) {
      applied = applied.withParameter(parameter.getKey(), parameter.getValue());
    }
    return applied;
  }

  /** The chain with its formulation if it has one, such as "highs (compact)". */
  public String label() {
    return formulation == null ? chain : chain + " (" + Text.words(formulation) + ")";
  }
}
