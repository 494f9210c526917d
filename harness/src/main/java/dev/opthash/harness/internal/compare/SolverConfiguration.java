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
import dev.opthash.solver.internal.StageText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A chain of backends as a comparison runs it.
 *
 * @param chain written like {@code "dp,bcd:restarts=8"}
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
    return configurations.stream().distinct().toList();
  }

  /** A chain with no formulation named, and with those of the options' parameters that it reads. */
  static SolverConfiguration of(String given, SolveOptions options) {
    List<BackendInfo> backends = Solvers.list();
    Solver solver = Solvers.chain(given);
    List<String> stages = StageText.parseChain(given).stream().map(StageText::name).toList();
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

  List<StageText> stages() {
    return StageText.parseChain(chain);
  }

  /** The chain with the control in place of each stage that has one of these names. */
  String controlChain(Predicate<String> isLibrary) {
    return stages().stream()
        .map(stage -> isLibrary.test(stage.name()) ? SolverRun.CONTROL : stage.toString())
        .collect(Collectors.joining(","));
  }

  /** A backend as a stage, with the parameters that this chain's stages give to it. */
  String withOwnParameters(String backend) {
    Set<String> declared = declaredBy(backend);
    List<StageText.Parameter> own =
        stages().stream()
            .filter(stage -> stage.name().equals(backend) || stage.name().equals(AUTO))
            .flatMap(stage -> stage.qualified(declaredBy(stage.name())).stream())
            .filter(parameter -> LibraryParameters.isDeclared(declared, parameter.name()))
            .toList();
    return new StageText(backend, own).toString();
  }

  /**
   * Every parameter that a stage gets, by its full name. Where a later stage gets another value
   * than an earlier one, its place in the chain follows the name, as in "bcd.restarts#3".
   */
  Map<String, String> effectiveParameters() {
    Map<String, String> effective = new TreeMap<>();
    List<StageText> stages = stages();
    for (int at = 0; at < stages.size(); at++) {
      Set<String> declared = declaredBy(stages.get(at).name());
      Map<String, String> own = new TreeMap<>(parameters);
      own.keySet().removeIf(name -> !LibraryParameters.isDeclared(declared, name));
      stages.get(at).qualified(declared).forEach(given -> own.put(given.name(), given.value()));
      String place = "#" + (at + 1);
      own.forEach(
          (name, value) ->
              effective.put(
                  effective.getOrDefault(name, value).equals(value) ? name : name + place, value));
    }
    return effective;
  }

  private static Set<String> declaredBy(String stage) {
    return Solvers.list().stream()
        .filter(info -> stage.equals(AUTO) || info.name().equals(stage))
        .flatMap(info -> info.parameters().keySet().stream())
        .collect(Collectors.toSet());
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

  /** The same for a chain of one stage, with that stage's own parameters among the options. */
  SolveOptions applyToOnlyStage(SolveOptions options) {
    return new SolverConfiguration(chain, hasMilp, formulation, effectiveParameters())
        .applyTo(options);
  }

  /** The chain with its formulation if it has one, such as "highs (compact)". */
  public String label() {
    return formulation == null ? chain : chain + " (" + Text.words(formulation) + ")";
  }
}
