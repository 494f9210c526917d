package dev.opthash.conformance;

class DpConformanceTest extends BackendConformance {
  DpConformanceTest() {
    super("dp");
  }
}
