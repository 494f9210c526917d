package dev.opthash.conformance;

class ColgenConformanceTest extends BackendConformance {
  ColgenConformanceTest() {
    super("colgen");
  }
}
