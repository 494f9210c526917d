/** The backend {@code highs}. */
module dev.opthash.highs {
  requires com.sun.jna;
  requires dev.opthash.natives;
  requires dev.opthash.solver;
  requires static org.jspecify;

  opens dev.opthash.highs to
      com.sun.jna;

  provides dev.opthash.solver.Backend with
      dev.opthash.highs.HighsBackend;
}
