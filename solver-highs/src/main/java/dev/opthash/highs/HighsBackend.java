package dev.opthash.highs;

import static java.util.Objects.requireNonNull;

import dev.opthash.solver.Capability;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.Variant;
import dev.opthash.solver.internal.LibraryParameters;
import dev.opthash.solver.internal.SearchThread;
import dev.opthash.solver.milp.MilpBackend;
import dev.opthash.solver.milp.MilpSearch;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;

/** HiGHS, through its C API. */
public final class HighsBackend extends MilpBackend {
  static final LibraryParameters PARAMETERS =
      new LibraryParameters(
          "highs",
          "time_limit|threads|random_seed|mip_(rel|abs)_gap|output_flag|log_.*|write_.*|.*_file",
          // These change what counts as feasible, equal or infinite, or which problem is solved.
          ".*(tolerance|threshold|iteration_limit|matrix_value)|infinite_.*|objective_.*|user_.*|solver|solve_relaxation|icrash.*|cost_scale_factor");

  /** How long a cancelled search is waited for. It is well below what a chain waits for us. */
  private static final Duration GRACE = Duration.ofMillis(500);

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
  public Map<String, String> parameters() {
    return PARAMETERS.declaration("HiGHS's own options, as in highs.presolve=off");
  }

  @Override
  public void checkOptions(SolveOptions options) {
    PARAMETERS.check(options.parameters(), (name, value) -> HighsOptions.fault(name, value));
  }

  @Override
  public void load() {
    HighsLibrary.get();
  }

  @Override
  public Optional<String> library() {
    return Optional.of("HiGHS " + HighsLibrary.get().Highs_version());
  }

  @Override
  protected int keysProvedInTenSeconds() {
    return 14;
  }

  /**
   * HiGHS hears no interrupt inside a linear program, and the one at the root can take many
   * seconds. Its own time limit ends that, but a cancellation cannot. So it runs on a thread of its
   * own, which is left to end by itself if it does not answer a cancellation.
   */
  @Override
  protected StopReason solve(MilpSearch search) {
    SolveContext context = search.context();
    try {
      return SearchThread.run(
          "opthash-highs-search", () -> run(search), context::isCancelled, GRACE, () -> {});
    } catch (TimeoutException stillRunning) {
      context.note(
          "HiGHS cannot be interrupted inside a linear program, and ends in the background");
      return StopReason.CANCELLED;
    } catch (ExecutionException failure) {
      if (failure.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) requireNonNull(failure.getCause());
    }
  }

  private static StopReason run(MilpSearch search) {
    try (HighsRun run = new HighsRun(search)) {
      return run.solve();
    }
  }
}
