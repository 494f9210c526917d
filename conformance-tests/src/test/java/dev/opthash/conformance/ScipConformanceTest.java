package dev.opthash.conformance;

import net.jqwik.api.lifecycle.AddLifecycleHook;

@AddLifecycleHook(FewerTries.class)
class ScipConformanceTest extends BackendConformance {
  ScipConformanceTest() {
    super("scip");
  }
}
