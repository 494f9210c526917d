package dev.opthash.conformance;

class ScipConformanceTest extends BackendConformance {
  ScipConformanceTest() {
    super("scip");
  }
}
