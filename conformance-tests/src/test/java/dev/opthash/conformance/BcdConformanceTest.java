package dev.opthash.conformance;

class BcdConformanceTest extends BackendConformance {
  BcdConformanceTest() {
    super("bcd");
  }
}
