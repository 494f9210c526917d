/** The manual's code, which also shows opthash on the module path. */
module dev.opthash.examples {
  requires dev.opthash.learn;
  requires static kafka.clients;
  requires static org.jspecify;

  provides dev.opthash.solver.Backend with
      dev.opthash.examples.CbcBackend,
      dev.opthash.examples.WidestGaps;
}
