package dev.opthash.solver;

import dev.opthash.solver.internal.BadArgumentException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Chains the backends at hand to suit a problem. It loads native code only where it will use it.
 */
final class Auto implements ChainPart {
  static final String NAME = "auto";

  private static final List<String> HEURISTICS = List.of("dp", "bcd");

  /** In order of strength, each with the keys that it usually proves in ten seconds. */
  private static final List<Map.Entry<String, Integer>> EXACT =
      List.of(
          Map.entry("colgen", 150),
          Map.entry("highs", 14),
          Map.entry("cpsat", 14),
          Map.entry("scip", 14),
          Map.entry("ojalgo", 10));

  private final Map<String, BackendInfo> known = new TreeMap<>();

  Auto(List<BackendInfo> backends) {
    backends.forEach(info -> known.put(info.name(), info));
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public List<Backend> candidates() {
    return known.values().stream().flatMap(info -> info.provider().stream()).toList();
  }

  @Override
  public void addTo(ChainRun run, Problem problem, SolveOptions options) {
    List<Backend> chain = new ArrayList<>();
    HEURISTICS.forEach(name -> available(name, problem).ifPresent(chain::add));
    chain.forEach(run::stage);
    String why = "that was enough, or all that there was time for";
    // Only now, since loading a native library could use up a short limit.
    if (chain.isEmpty() || run.hasWorkLeft()) {
      Optional<Backend> exact = exact(problem, options);
      why =
          exact.isPresent()
              ? "a proof is within reach"
              : "no exact backend here is likely to prove this size in time";
      exact.ifPresent(chain::add);
      exact.ifPresent(run::stageUntilStalled);
    }
    if (chain.isEmpty()) {
      why = "none of its usual backends is available";
      chain.add(anyThatTakes(problem, options));
      run.stage(chain.get(0));
    }
    run.note(
        "auto chose "
            + chain.stream().map(Backend::name).collect(Collectors.joining(","))
            + ": "
            + why);
  }

  private Optional<Backend> exact(Problem problem, SolveOptions options) {
    // Thirty times the time buys about twice the keys, and many features cost half of them.
    double reach =
        Math.pow(options.timeLimit().toSeconds() / 10.0 + 0.01, 0.2)
            / (problem.lambda() < 1 && problem.dimensions() > 3 ? 2 : 1);
    return EXACT.stream()
        .filter(entry -> problem.size() <= reach * entry.getValue())
        .flatMap(entry -> available(entry.getKey(), problem).stream())
        // The paper's formulation refuses every variant, whatever its backend declares.
        .filter(
            backend -> problem.variants().isEmpty() || backend.refusal(problem, options).isEmpty())
        .findFirst();
  }

  private Backend anyThatTakes(Problem problem, SolveOptions options) {
    return known.keySet().stream()
        .flatMap(name -> available(name, problem).stream())
        .filter(backend -> backend.refusal(problem, options).isEmpty())
        .findFirst()
        .orElseThrow(
            () ->
                new BadArgumentException(
                    "no backend on the class path takes this problem; add solver-dp and"
                        + " solver-bcd"));
  }

  /** The named backend, if it declares the problem's variants and then loads. */
  private Optional<Backend> available(String name, Problem problem) {
    return Optional.ofNullable(known.get(name))
        .filter(info -> info.variants().containsAll(problem.variants()))
        .filter(BackendInfo::available)
        .flatMap(BackendInfo::provider);
  }
}
