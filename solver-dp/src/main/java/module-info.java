/** The backend {@code dp}: dynamic programming over ranges of counts. */
module dev.opthash.dp {
  requires dev.opthash.solver;
  requires static org.jspecify;

  provides dev.opthash.solver.Backend with
      dev.opthash.dp.DpBackend;
}
