/** The hashing problem, chains of solvers, and the interface that a backend implements. */
@SuppressWarnings("module") // The modules that it exports to are built after it.
module dev.opthash.solver {
  requires static org.jspecify;

  exports dev.opthash.solver;
  exports dev.opthash.solver.milp;
  exports dev.opthash.solver.internal to
      dev.opthash.bcd,
      dev.opthash.bounds,
      dev.opthash.cli,
      dev.opthash.colgen,
      dev.opthash.conformance,
      dev.opthash.dp,
      dev.opthash.harness,
      dev.opthash.highs,
      dev.opthash.learn,
      dev.opthash.ojalgo,
      dev.opthash.ortools,
      dev.opthash.sketch;
  exports dev.opthash.solver.internal.features to
      dev.opthash.bounds,
      dev.opthash.cli,
      dev.opthash.harness,
      dev.opthash.learn;
  exports dev.opthash.solver.milp.internal to
      com.fasterxml.jackson.databind,
      dev.opthash.bounds,
      dev.opthash.cli,
      dev.opthash.conformance,
      dev.opthash.harness;

  uses dev.opthash.solver.Backend;
  uses dev.opthash.solver.milp.internal.ColumnSource;
}
