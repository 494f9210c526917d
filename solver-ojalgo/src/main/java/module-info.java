/** The backend {@code ojalgo}. */
module dev.opthash.ojalgo {
  requires dev.opthash.solver;
  requires ojalgo;
  requires static org.jspecify;

  provides dev.opthash.solver.Backend with
      dev.opthash.ojalgo.OjAlgoBackend;
}
