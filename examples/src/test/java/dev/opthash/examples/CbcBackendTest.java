package dev.opthash.examples;

import dev.opthash.conformance.BackendConformance;
import dev.opthash.solver.Solvers;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.LifecycleContext;
import net.jqwik.api.lifecycle.SkipExecutionHook;

@AddLifecycleHook(CbcBackendTest.WhereInstalled.class)
class CbcBackendTest extends BackendConformance {
  static final class WhereInstalled implements SkipExecutionHook {
    @Override
    public SkipResult shouldBeSkipped(LifecycleContext context) {
      return Solvers.list().stream()
          .filter(backend -> backend.name().equals("cbc"))
          .flatMap(backend -> backend.unavailableReason().stream())
          .map(SkipResult::skip)
          .findAny()
          .orElse(SkipResult.doNotSkip());
    }
  }

  CbcBackendTest() {
    super("cbc");
  }
}
