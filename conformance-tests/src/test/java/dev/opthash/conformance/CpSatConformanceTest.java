package dev.opthash.conformance;

import net.jqwik.api.lifecycle.AddLifecycleHook;

@AddLifecycleHook(FewerTries.class)
class CpSatConformanceTest extends BackendConformance {
  CpSatConformanceTest() {
    super("cpsat");
  }
}
