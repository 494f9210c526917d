/** The tests that every backend must pass. Its package is open so that jqwik can run them. */
module dev.opthash.conformance {
  requires dev.opthash.sketch;
  requires transitive dev.opthash.solver;
  requires transitive net.jqwik.api;
  requires java.management;
  requires org.assertj.core;
  requires static org.jspecify;

  exports dev.opthash.conformance;

  opens dev.opthash.conformance;
}
