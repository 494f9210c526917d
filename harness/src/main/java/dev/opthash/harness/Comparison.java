package dev.opthash.harness;

import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.internal.BadArgumentException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.LongStream;

/**
 * Runs solvers side by side over instances, formulations and seeds. Immutable: each {@code with}
 * method returns a changed copy.
 *
 * <p>Runs go one at a time in another JVM with this one's class path, after a warm-up. One that
 * crashes or overruns is marked and its JVM is replaced, so it cannot slow the runs after it.
 */
public final class Comparison {
  /** How a run ended. The first three are a solution's status. */
  public enum Outcome {
    OPTIMAL,
    FEASIBLE,
    NO_SOLUTION,
    /** Every backend of the chain refused the problem. */
    SKIPPED,
    /** A backend threw, or broke its contract. */
    FAILED,
    /** The process died. */
    CRASHED,
    /** A backend did not stop at the time limit. */
    OVERRAN
  }

  /** Where a chain stood at some time, and which of its backends was running. */
  public record Point(String stage, double seconds, double objective, double lowerBound) {}

  /**
   * One solve. A number that does not exist, such as the time to a proof that never came, is NaN.
   *
   * @param formulation empty if the chain has no MILP backend
   * @param gapToBest how far the objective is above the best of any run, as a share of itself
   * @param secondsToBest when it found the scheme that it ended with
   */
  public record Run(
      String instance,
      String solver,
      String formulation,
      long seed,
      Outcome status,
      double objective,
      double lowerBound,
      double gapToBest,
      double seconds,
      double secondsToBest,
      double secondsToProof,
      String note,
      List<Point> trace) {
    String contestant() {
      return formulation.equals("paper") ? solver + " (paper)" : solver;
    }
  }

  // Written only on a fresh copy, before it is returned.
  private List<String> chains = List.of();
  private List<Formulation> formulations = List.of(Formulation.COMPACT);
  private int seeds = 3;
  private SolveOptions options = SolveOptions.defaults();
  private DoubleConsumer progress = done -> {};

  /** Every available backend and {@code auto}, on the compact formulation, with three seeds. */
  public Comparison() {}

  private Comparison with(Consumer<Comparison> change) {
    Comparison copy = new Comparison();
    copy.chains = chains;
    copy.formulations = formulations;
    copy.seeds = seeds;
    copy.options = options;
    copy.progress = progress;
    change.accept(copy);
    return copy;
  }

  /** Sets the chains, each written like {@code "dp,bcd"}. None means the default. */
  public Comparison withSolvers(List<String> chains) {
    return with(copy -> copy.chains = chains.stream().distinct().toList());
  }

  /** Sets the formulations. Only chains with a MILP backend run once for each. */
  public Comparison withFormulations(List<Formulation> formulations) {
    if (formulations.isEmpty()) {
      throw new IllegalArgumentException("a comparison needs at least one formulation");
    }
    return with(copy -> copy.formulations = formulations.stream().distinct().toList());
  }

  /** Sets the number of seeds, which count up from the options' seed. */
  public Comparison withSeeds(int seeds) {
    if (seeds < 1) {
      throw new BadArgumentException("the seeds must be at least 1, not " + seeds);
    }
    return with(copy -> copy.seeds = seeds);
  }

  /** Sets each run's time limit, threads, gap, first seed and parameters. The rest is not used. */
  public Comparison withOptions(SolveOptions options) {
    return with(copy -> copy.options = options);
  }

  /** Sets a listener for the share of the work that is done. */
  public Comparison withProgress(DoubleConsumer listener) {
    return with(copy -> copy.progress = listener);
  }

  /**
   * Runs everything on these problems, by their names.
   *
   * @throws IllegalArgumentException before any run, if a chain or a parameter is unknown
   */
  public Report<Run> run(Map<String, Problem> instances) {
    if (instances.isEmpty()) {
      throw new IllegalArgumentException("a comparison needs at least one instance");
    }
    List<Entrant> entrants = Entrant.of(chains, formulations, options);
    List<Long> seedList = LongStream.range(0, seeds).mapToObj(at -> options.seed() + at).toList();
    List<Run> runs = new ArrayList<>();
    List<Run> selfRefuted = new ArrayList<>();
    for (Entrant entrant : entrants) {
      try (Worker worker = new Worker(entrant)) {
        instances.forEach(
            (name, problem) -> {
              for (long seed : seedList) {
                Worker.Result result = worker.run(name, problem, options.withSeed(seed));
                runs.add(result.run());
                if (result.boundDropped()) {
                  selfRefuted.add(result.run());
                }
                progress.accept((double) runs.size() / entrants.size() / instances.size() / seeds);
              }
            });
      }
    }
    return new ComparisonPage(withGaps(runs, instances.keySet()), selfRefuted)
        .report(options, seedList);
  }

  private static List<Run> withGaps(List<Run> runs, Set<String> instances) {
    List<Run> completed = new ArrayList<>();
    for (String instance : instances) {
      List<Run> same = runs.stream().filter(run -> run.instance().equals(instance)).toList();
      double best =
          same.stream()
              .mapToDouble(Run::objective)
              .filter(Double::isFinite)
              .min()
              .orElse(Double.NaN);
      for (Run run : same) {
        completed.add(
            new Run(
                instance,
                run.solver(),
                run.formulation(),
                run.seed(),
                run.status(),
                run.objective(),
                run.lowerBound(),
                run.objective() == best ? 0 : 1 - best / run.objective(),
                run.seconds(),
                run.secondsToBest(),
                run.secondsToProof(),
                run.note(),
                run.trace()));
      }
    }
    return completed;
  }
}
