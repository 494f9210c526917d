package dev.opthash.ortools;

import dev.opthash.solver.Capability;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.Variant;
import dev.opthash.solver.milp.MilpBackend;
import dev.opthash.solver.milp.MilpSearch;
import java.util.Set;

/** SCIP, through OR-Tools. It searches on one thread, and reports only when it ends. */
public final class ScipBackend extends MilpBackend {
  /** For {@link java.util.ServiceLoader}. */
  public ScipBackend() {}

  @Override
  public String name() {
    return "scip";
  }

  @Override
  public String description() {
    return "SCIP on the MILP; one thread, and no progress until it ends";
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of(
        Capability.WARM_START,
        Capability.LOWER_BOUND,
        Capability.PROOF,
        Capability.GAP,
        Capability.SEED,
        Capability.FORMULATION);
  }

  @Override
  public Set<Variant> variants() {
    return Set.of(Variant.MEDIAN, Variant.BIT_PRICE);
  }

  @Override
  public void load() {
    OrTools.load();
  }

  @Override
  protected int keysProvedInTenSeconds() {
    return 13;
  }

  @Override
  protected StopReason solve(MilpSearch search) {
    return ScipRun.solve(search);
  }
}
