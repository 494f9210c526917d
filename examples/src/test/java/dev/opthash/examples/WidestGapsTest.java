package dev.opthash.examples;

import dev.opthash.conformance.BackendConformance;

class WidestGapsTest extends BackendConformance {
  WidestGapsTest() {
    super("gaps");
  }
}
