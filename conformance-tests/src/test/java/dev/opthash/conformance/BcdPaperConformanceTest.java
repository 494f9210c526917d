package dev.opthash.conformance;

class BcdPaperConformanceTest extends BackendConformance {
  BcdPaperConformanceTest() {
    super("bcd-paper");
  }
}
