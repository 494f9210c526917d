/** The backends {@code bcd} and {@code bcd-paper}: local search. */
module dev.opthash.bcd {
  requires dev.opthash.bounds;
  requires dev.opthash.solver;
  requires static org.jspecify;

  provides dev.opthash.solver.Backend with
      dev.opthash.bcd.BcdBackend,
      dev.opthash.bcd.PaperBcdBackend;
}
