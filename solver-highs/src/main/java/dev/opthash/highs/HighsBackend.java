package dev.opthash.highs;

import dev.opthash.solver.Capability;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.Variant;
import dev.opthash.solver.milp.MilpBackend;
import dev.opthash.solver.milp.MilpSearch;
import java.util.Set;

/** HiGHS, through its C API. */
public final class HighsBackend extends MilpBackend {
  /** For {@link java.util.ServiceLoader}. */
  public HighsBackend() {}

  @Override
  public String name() {
    return "highs";
  }

  @Override
  public String description() {
    return "HiGHS on the MILP";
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
    HighsLibrary.get();
  }

  @Override
  protected int keysProvedInTenSeconds() {
    return 14;
  }

  @Override
  protected StopReason solve(MilpSearch search) {
    try (HighsRun run = new HighsRun(search)) {
      return run.solve();
    }
  }
}
