package dev.opthash.ortools;

import dev.opthash.solver.Capability;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.Variant;
import dev.opthash.solver.milp.MilpBackend;
import dev.opthash.solver.milp.MilpSearch;
import java.util.Set;

/** OR-Tools' CP-SAT, on an integer relaxation of the model that is too fine to matter. */
public final class CpSatBackend extends MilpBackend {
  /** For {@link java.util.ServiceLoader}. */
  public CpSatBackend() {}

  @Override
  public String name() {
    return "cpsat";
  }

  @Override
  public String description() {
    return "OR-Tools CP-SAT on the MILP";
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of(
        Capability.WARM_START,
        Capability.LOWER_BOUND,
        Capability.PROOF,
        Capability.GAP,
        Capability.THREADS,
        Capability.SEED,
        Capability.PROGRESS,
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
    return 12;
  }

  @Override
  protected StopReason solve(MilpSearch search) {
    return CpSatRun.solve(search);
  }
}
