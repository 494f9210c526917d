package dev.opthash.solver;

import java.util.List;

/** One name of a chain: a backend, or {@code auto}. */
sealed interface ChainPart {
  String name();

  /** Every backend that it may run. */
  List<Backend> candidates();

  record Named(Backend backend) implements ChainPart {
    @Override
    public String name() {
      return backend.name();
    }

    @Override
    public List<Backend> candidates() {
      return List.of(backend);
    }
  }

  /** Chooses among the known backends for each problem, by an {@link AutoPlan}. */
  record Auto(List<BackendInfo> known) implements ChainPart {
    static final String NAME = "auto";

    @Override
    public String name() {
      return NAME;
    }

    @Override
    public List<Backend> candidates() {
      return known.stream().flatMap(info -> info.provider().stream()).toList();
    }
  }
}
