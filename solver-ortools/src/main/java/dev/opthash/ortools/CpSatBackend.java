package dev.opthash.ortools;

import com.google.ortools.init.OrToolsVersion;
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

/** OR-Tools' CP-SAT, on an integer relaxation of the model that is too fine to matter. */
public final class CpSatBackend extends MilpBackend {
  private static final String OURS =
      "max_time_in_seconds|(absolute|relative)_gap_limit|num_(search_)?workers|random_seed|catch_sigint_signal|log_.*|debug_.*|output_.*";

  /** These cut solutions off, make bounds inexact, or hold further parameters. */
  private static final String UNSAFE =
      "fix_variables_to_their_hinted_value|use_exact_lp_reason|use_optional_variables|instantiate_all_variables|enumerate_all_solutions|subsolver_params|.*tolerance";

  static final LibraryParameters PARAMETERS = new LibraryParameters("cpsat", OURS, UNSAFE);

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
  public Map<String, String> parameters() {
    return PARAMETERS.declaration("CP-SAT's own parameters, as in cpsat.cut_level=0");
  }

  @Override
  public void checkOptions(SolveOptions options) {
    PARAMETERS.check(options.parameters(), (name, value) -> CpSatParameters.fault(name, value));
  }

  @Override
  public void load() {
    OrTools.load();
  }

  @Override
  public Optional<String> library() {
    return Optional.of("CP-SAT " + OrToolsVersion.getVersionString());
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
