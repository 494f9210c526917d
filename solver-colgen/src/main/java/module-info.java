/** The backend {@code colgen}: branch-and-price. */
module dev.opthash.colgen {
  requires dev.opthash.bounds;
  requires dev.opthash.natives;
  requires dev.opthash.solver;
  requires static ortools.java;
  requires static org.jspecify;

  provides dev.opthash.solver.Backend with
      dev.opthash.colgen.ColgenBackend;
}
