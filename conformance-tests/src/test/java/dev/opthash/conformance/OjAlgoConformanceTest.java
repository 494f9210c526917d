package dev.opthash.conformance;

import net.jqwik.api.lifecycle.AddLifecycleHook;

@AddLifecycleHook(FewerTries.class)
class OjAlgoConformanceTest extends BackendConformance {
  OjAlgoConformanceTest() {
    super("ojalgo");
  }
}
