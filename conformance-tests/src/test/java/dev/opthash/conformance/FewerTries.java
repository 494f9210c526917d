package dev.opthash.conformance;

import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/**
 * Runs every rule of the kit on a quarter of its random problems, for libraries that take a long
 * time over each. The soak sets {@code opthash.soak}, and so runs them all.
 */
final class FewerTries implements AroundPropertyHook {
  private static final int DIVISOR = 4;

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) throws Throwable {
    if (!Boolean.getBoolean("opthash.soak")) {
      context
          .attributes()
          .tries()
          .ifPresent(tries -> context.attributes().setTries((tries + DIVISOR - 1) / DIVISOR));
    }
    return property.execute();
  }

  @Override
  public PropagationMode propagateTo() {
    return PropagationMode.ALL_DESCENDANTS;
  }
}
