package dev.opthash.ortools;

import dev.opthash.solver.Capability;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.Variant;
import dev.opthash.solver.internal.LibraryParameters;
import dev.opthash.solver.milp.MilpBackend;
import dev.opthash.solver.milp.MilpSearch;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** SCIP, through OR-Tools. It searches on one thread, and reports only when it ends. */
public final class ScipBackend extends MilpBackend {
  static final LibraryParameters PARAMETERS =
      new LibraryParameters(
          "scip",
          "limits/(time|softtime|gap|absgap)|randomization/randomseedshift|misc/catchctrlc|lp/threads|(timing|parallel|concurrent|display|table|visual|write|certificate)/.*|.*filename",
          // These change what counts as feasible or equal, turn checks off, or solve another
          // problem.
          ".*(tol|tolfac|tolfactor|tolerance|eps)|.*/check.*|limits/(primal|dual)|(numerics|exact|reoptimization|solvingphases|decomposition|benders|constraints/(countsols|benders.*))/.*");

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
  public Map<String, String> parameters() {
    return PARAMETERS.declaration("SCIP's own parameters, as in scip.separating/maxrounds=0");
  }

  @Override
  public void checkOptions(SolveOptions options) {
    PARAMETERS.check(options.parameters(), (name, value) -> ScipParameters.fault(name, value));
  }

  @Override
  public void load() {
    OrTools.load();
  }

  @Override
  public Optional<String> library() {
    return Optional.of(ScipRun.version());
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
