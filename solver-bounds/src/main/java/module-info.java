/**
 * The backends {@code bound} and {@code no-library}, and the lower bounds that other backends
 * share.
 */
@SuppressWarnings("module") // The modules that it exports to are built after it.
module dev.opthash.bounds {
  requires dev.opthash.solver;
  requires static org.jspecify;

  exports dev.opthash.bounds.internal.ascent to
      dev.opthash.bcd,
      dev.opthash.colgen;
  exports dev.opthash.bounds.internal.keys to
      dev.opthash.bcd,
      dev.opthash.colgen;
  exports dev.opthash.bounds.internal.partition to
      dev.opthash.bcd;
  exports dev.opthash.bounds.internal.pricing to
      dev.opthash.colgen;
  exports dev.opthash.bounds.internal.tree to
      dev.opthash.colgen;

  provides dev.opthash.solver.Backend with
      dev.opthash.bounds.BoundBackend,
      dev.opthash.bounds.NoLibraryBackend;
  provides dev.opthash.solver.milp.internal.ColumnSource with
      dev.opthash.bounds.internal.columns.PricedColumns;
}
