/** The backends {@code cpsat} and {@code scip}. */
module dev.opthash.ortools {
  requires dev.opthash.natives;
  requires dev.opthash.solver;
  requires static com.google.protobuf;
  requires static ortools.java;
  requires static org.jspecify;

  provides dev.opthash.solver.Backend with
      dev.opthash.ortools.CpSatBackend,
      dev.opthash.ortools.ScipBackend;
}
