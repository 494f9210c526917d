package dev.opthash.solver;

import java.util.List;

/** One name of a chain: a backend, or {@code auto}. */
interface ChainPart {
  String name();

  /** Every backend that it may run. */
  List<Backend> candidates();

  void addTo(ChainRun run, Problem problem, SolveOptions options);

  record Named(Backend backend) implements ChainPart {
    @Override
    public String name() {
      return backend.name();
    }

    @Override
    public List<Backend> candidates() {
      return List.of(backend);
    }

    @Override
    public void addTo(ChainRun run, Problem problem, SolveOptions options) {
      run.stage(backend);
    }
  }
}
