package dev.opthash.solver;

import dev.opthash.solver.internal.StageText;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * One comma-separated part of a chain, such as {@code bcd:restarts=8}. It is a backend or {@code
 * auto}, with its own parameters.
 */
sealed interface ChainPart {
  StageText text();

  /** Every backend that it may run. */
  List<Backend> candidates();

  /** The names of the parameters that its backends read. */
  default Set<String> declared() {
    return candidates().stream()
        .flatMap(backend -> backend.parameters().keySet().stream())
        .collect(Collectors.toSet());
  }

  /** The chain's options, in which this part's own parameters replace those of the same name. */
  default SolveOptions applyTo(SolveOptions options) {
    SolveOptions own = options;
    if (!text().parameters().isEmpty()) {
      for (StageText.Parameter parameter : text().qualified(declared())) {
        own = own.withParameter(parameter.name(), parameter.value());
      }
    }
    return own;
  }

  record Named(Backend backend, StageText text) implements ChainPart {
    Named(Backend backend) {
      this(backend, new StageText(backend.name(), List.of()));
    }

    @Override
    public List<Backend> candidates() {
      return List.of(backend);
    }
  }

  /** Chooses among the known backends for each problem, by an {@link AutoPlan}. */
  record Auto(List<BackendInfo> known, StageText text) implements ChainPart {
    static final String NAME = "auto";

    @Override
    public List<Backend> candidates() {
      return known.stream().flatMap(info -> info.provider().stream()).toList();
    }
  }
}
