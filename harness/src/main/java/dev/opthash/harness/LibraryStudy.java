package dev.opthash.harness;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.opthash.harness.Experiment.Measurement;
import dev.opthash.harness.internal.compare.ComparisonLayout;
import dev.opthash.harness.internal.compare.ComparisonPlan;
import dev.opthash.harness.internal.compare.ComparisonResult;
import dev.opthash.harness.internal.compare.RunOutcome;
import dev.opthash.harness.internal.compare.SolverRun;
import dev.opthash.harness.internal.report.Chart;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.internal.BadArgumentException;
import dev.opthash.solver.internal.Seconds;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Sets the MILP libraries side by side: in chains, beside the control that has none, and then alone
 * on one model. Its problems have three or four keys a bucket, where lists of buckets help most.
 */
final class LibraryStudy {
  private static final String CHAIN_START = "dp,bcd,";

  /** On more keys, the buckets that a better scheme could use are too many for one list. */
  private static final int MAX_KEYS_ON_ONE_MODEL = 500;

  private final Scale scale;
  private final SolveOptions options;
  private final int seeds;
  private final Study study = new Study(Chart.XAxis.log("Keys"));
  private final List<String> verdict = new ArrayList<>();

  private LibraryStudy(Scale scale, SolveOptions options) {
    this.scale = scale;
    this.options = options;
    seeds = scale.pick(1, 2, 3);
  }

  /**
   * @param timeLimit of each solve, or null for that of the scale
   */
  static Report<Measurement> run(
      Scale scale, long seed, @Nullable Duration timeLimit, DoubleConsumer progress) {
    Duration limit = requireNonNullElse(timeLimit, Duration.ofSeconds(scale.pick(60, 10, 30)));
    return new LibraryStudy(scale, SolveOptions.defaults().withSeed(seed).withTimeLimit(limit))
        .run(progress);
  }

  private Report<Measurement> run(DoubleConsumer progress) {
    List<String> chains =
        Solvers.list().stream()
            .filter(
                info -> info.capabilities().contains(Capability.FORMULATION) && info.available())
            .map(info -> CHAIN_START + info.name())
            .toList();
    if (chains.isEmpty()) {
      throw new BadArgumentException("this experiment needs a MILP backend, such as solver-highs");
    }
    List<Integer> sizes = scale.pick(List.of(20), List.of(200), List.of(200, 500, 2_000));
    measure(
        new ComparisonPlan(chains, List.of(), seeds, options, false),
        "In a chain",
        sizes,
        done -> progress.accept(0.7 * done));
    measure(
        new ComparisonPlan(List.of(), List.of(Formulation.COLUMNS), seeds, options, true),
        "On one model",
        sizes.stream().filter(keys -> keys <= MAX_KEYS_ON_ONE_MODEL).toList(),
        done -> progress.accept(0.7 + 0.3 * done));
    return study.report(
        "The MILP libraries and their control, in "
            + Text.number(Seconds.of(options.timeLimit()))
            + " s",
        "Zipf counts, two normal features, lambda 0.5, and 0.3 buckets a key.",
        verdict,
        Study.seeds(options.seed(), seeds));
  }

  private void measure(
      ComparisonPlan plan, String setting, List<Integer> sizes, DoubleConsumer progress) {
    Map<String, Problem> instances = new LinkedHashMap<>();
    sizes.forEach(
        keys ->
            instances.put(keys + " keys", SizeStudy.problem(keys, 3 * keys / 10, options.seed())));
    ComparisonResult result = plan.run(instances, progress, (run, scheme) -> "");
    for (SolverRun run : result.statistics().runs()) {
      if (run.outcome() != RunOutcome.SKIPPED) {
        int keys = requireNonNull(instances.get(run.instance())).size();
        study.add("Seconds", run.label(), keys, run.result().seconds());
        study.add("Gap (%)", run.label(), keys, 100 * run.gap());
        study.add("Library calls", run.label(), keys, (double) run.libraryCalls());
        study.add("Library seconds", run.label(), keys, run.librarySeconds());
      }
    }
    ComparisonLayout.page(result)
        .verdict()
        .forEach(sentence -> verdict.add(setting + ": " + sentence));
  }
}
