package dev.opthash.conformance;

class NoLibraryConformanceTest extends BackendConformance {
  NoLibraryConformanceTest() {
    super("no-library");
  }
}
