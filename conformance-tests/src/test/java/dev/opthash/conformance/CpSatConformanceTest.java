package dev.opthash.conformance;

class CpSatConformanceTest extends BackendConformance {
  CpSatConformanceTest() {
    super("cpsat");
  }
}
