package dev.opthash.conformance;

class OjAlgoConformanceTest extends BackendConformance {
  OjAlgoConformanceTest() {
    super("ojalgo");
  }
}
