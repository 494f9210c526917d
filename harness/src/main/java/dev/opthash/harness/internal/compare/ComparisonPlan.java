package dev.opthash.harness.internal.compare;

import dev.opthash.harness.internal.report.Text;
import dev.opthash.solver.BackendInfo;
import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.internal.BadArgumentException;
import dev.opthash.solver.internal.Seconds;
import dev.opthash.solver.internal.StageText;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.stream.LongStream;

/**
 * A comparison to run: every solver configuration on every instance with every seed.
 *
 * @param chains if empty, {@code auto} and every available backend, or on the same model every
 *     library
 * @param seeds how many seeds to use, counting up from that of the options
 * @param sameModel whether each library solves one {@link SharedModel} alone
 * @param knownBest the best known objectives of some instances, by name
 * @param command what repeats the comparison, or empty
 */
public record ComparisonPlan(
    List<String> chains,
    List<Formulation> formulations,
    int seeds,
    SolveOptions options,
    boolean sameModel,
    Map<String, Double> knownBest,
    String command) {

  public ComparisonPlan(
      List<String> chains,
      List<Formulation> formulations,
      int seeds,
      SolveOptions options,
      boolean sameModel) {
    this(chains, formulations, seeds, options, sameModel, Map.of(), "");
  }

  /**
   * Makes the runs one at a time, so that none slows another.
   *
   * @param progress is given the share of the work that is done
   * @param keeper is given each scheme as soon as its run ends, and says where it has kept it
   */
  public ComparisonResult run(
      Map<String, Problem> instances,
      DoubleConsumer progress,
      BiFunction<SolverRun, Scheme, String> keeper) {
    return new ComparisonRunner(this, instances, progress, keeper).run();
  }

  /** Says how many runs there will be, and how long they may take. */
  public String describe(int instances) {
    List<SolverConfiguration> configurations = configurations();
    long runs = (long) configurations.size() * instances * seeds;
    long controlRuns = likelyControls(configurations) * instances * seeds;
    return "%s (%s, %s, %s)%s. At %s s each, they may take %s."
        .formatted(
            Text.counted(runs, "run"),
            Text.counted(configurations.size(), "solver"),
            Text.counted(instances, "instance"),
            Text.counted(seeds, "seed"),
            controlRuns == 0
                ? ""
                : ", and " + Text.whole(controlRuns) + " more if controls are needed",
            Text.number(limitSeconds()),
            inWords((double) (runs + controlRuns) * limitSeconds()));
  }

  private static String inWords(double seconds) {
    if (seconds < 120) {
      return Text.rough(seconds) + " s";
    }
    return seconds < 7200
        ? Text.rough(seconds / 60) + " minutes"
        : Text.rough(seconds / 3600) + " hours";
  }

  /** Which controls are needed shows only in the runs. This is how many there are as a rule. */
  long likelyControls(List<SolverConfiguration> configurations) {
    if (sameModel) {
      return 0;
    }
    return configurations.stream()
        .filter(named -> named.formulation() == null || named.formulation() == Formulation.COLUMNS)
        .map(
            named ->
                named.chain().equals(SolverConfiguration.AUTO)
                    ? "dp,bcd," + SolverRun.CONTROL
                    : named.controlChain(stage -> SharedModel.library(stage).isPresent()))
        .distinct()
        .filter(
            control -> configurations.stream().noneMatch(named -> named.chain().equals(control)))
        .count();
  }

  /**
   * The solvers to run, without their controls.
   *
   * @throws IllegalArgumentException if a chain or a parameter is wrong
   */
  List<SolverConfiguration> configurations() {
    return SolverConfiguration.expand(sameModel ? libraries() : chains, formulations, options);
  }

  private List<String> libraries() {
    if (chains.isEmpty()) {
      List<String> all =
          Solvers.list().stream()
              .filter(info -> SharedModel.library(info.name()).isPresent() && info.available())
              .map(BackendInfo::name)
              .toList();
      if (all.isEmpty()) {
        throw new BadArgumentException("no MILP backend is available to solve the same model");
      }
      return all;
    }
    for (String chain : chains) {
      List<StageText> stages = StageText.parseChain(Solvers.chain(chain).toString());
      if (stages.size() > 1 || SharedModel.library(stages.get(0).name()).isEmpty()) {
        throw new BadArgumentException(
            "the same model goes to each library alone, so a solver must be one MILP backend, such"
                + " as highs, and not "
                + chain);
      }
    }
    return chains;
  }

  double limitSeconds() {
    return Seconds.of(options.timeLimit());
  }

  List<Long> seedList() {
    return LongStream.range(0, seeds).mapToObj(at -> options.seed() + at).toList();
  }
}
