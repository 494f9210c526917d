package dev.opthash.conformance;

class HighsConformanceTest extends BackendConformance {
  HighsConformanceTest() {
    super("highs");
  }
}
