package dev.opthash.conformance;

class BoundConformanceTest extends BackendConformance {
  BoundConformanceTest() {
    super("bound");
  }
}
