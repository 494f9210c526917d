package dev.opthash.harness.internal.compare;

import static dev.opthash.harness.internal.compare.ComparisonStatistics.describe;
import static dev.opthash.harness.internal.compare.ComparisonStatistics.grouped;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** Judges what a library added to a chain, by the same chain with no library behind its stage. */
final class LibraryCredit {
  /** A sentence names at most this many instances, and otherwise gives their number. */
  private static final int MAX_NAMED_INSTANCES = 3;

  /** How a chain with a library stands on one instance. */
  enum Standing {
    BEAT("beat the control"),
    TIED("tied with the control"),
    LOST("lost to the control"),
    ONE_SEED("cannot be told from the control with one seed"),
    NOT_CALLED("never called its library"),
    /** The library had the whole model, so the result is its own. */
    ALONE("had no control");

    final String words;

    Standing(String words) {
      this.words = words;
    }
  }

  private final ComparisonStatistics statistics;
  private final double limitSeconds;

  LibraryCredit(ComparisonStatistics statistics, double limitSeconds) {
    this.statistics = statistics;
    this.limitSeconds = limitSeconds;
  }

  /** The runs of each chain that names a library or has called one, a list for each instance. */
  List<List<SolverRun>> groups() {
    return statistics.byInstance().values().stream()
        .flatMap(runs -> grouped(runs, SolverRun::configuration).values().stream())
        .filter(
            runs ->
                runs.get(0).configuration().hasMilp()
                    || runs.stream().anyMatch(run -> run.libraryCalls() > 0))
        .filter(runs -> runs.stream().anyMatch(run -> run.outcome() != RunOutcome.SKIPPED))
        .toList();
  }

  /** The control's runs on the instance of these runs, or none. */
  List<SolverRun> controlOf(List<SolverRun> runs) {
    Optional<String> chain = runs.stream().flatMap(run -> run.controlChain().stream()).findFirst();
    return requireNonNull(statistics.byInstance().get(runs.get(0).instance())).stream()
        .filter(run -> run.outcome() != RunOutcome.SKIPPED)
        .filter(run -> chain.equals(Optional.of(run.configuration().chain())))
        .toList();
  }

  /** By the time to a proof, or by the final gap where neither proved the optimum. */
  Standing standing(List<SolverRun> runs) {
    boolean anyProof =
        Stream.concat(runs.stream(), controlOf(runs).stream())
            .anyMatch(run -> run.outcome() == RunOutcome.OPTIMAL);
    return standing(runs, anyProof ? this::secondsToProofOrLimit : SolverRun::gap);
  }

  private double secondsToProofOrLimit(SolverRun run) {
    return Double.isNaN(run.secondsToProof()) ? limitSeconds : run.secondsToProof();
  }

  /** One median must be below the other by more than their {@link Margin}. */
  private Standing standing(List<SolverRun> runs, ToDoubleFunction<SolverRun> cost) {
    if (runs.stream().allMatch(run -> run.libraryCalls() == 0)) {
      return Standing.NOT_CALLED;
    }
    List<SolverRun> control = controlOf(runs);
    if (control.isEmpty()) {
      return Standing.ALONE;
    }
    if (runs.size() < 2 || control.size() < 2) {
      return Standing.ONE_SEED;
    }
    DescriptiveStatistics with = describe(runs, cost);
    DescriptiveStatistics without = describe(control, cost);
    double lead = without.getPercentile(50) - with.getPercentile(50);
    double margin =
        Margin.between(
            with.getPercentile(50),
            with.getMax() - with.getMin(),
            without.getPercentile(50),
            without.getMax() - without.getMin());
    return lead > margin ? Standing.BEAT : lead < -margin ? Standing.LOST : Standing.TIED;
  }

  /**
   * Why a chain that names a library may not be called the winner, if it may not.
   *
   * @param cost what a run counts as in the measure that the chain leads in
   */
  Optional<String> objection(SolverConfiguration configuration, ToDoubleFunction<SolverRun> cost) {
    if (!configuration.hasMilp()) {
      return Optional.empty();
    }
    List<Standing> standings =
        groups().stream()
            .filter(runs -> runs.get(0).configuration().equals(configuration))
            .map(runs -> standing(runs, cost))
            .toList();
    if (standings.stream().allMatch(Standing.NOT_CALLED::equals)) {
      return Optional.of("its library was never called");
    }
    if (standings.contains(Standing.ONE_SEED)) {
      return Optional.of("one seed cannot tell it from the control");
    }
    int wins =
        Collections.frequency(standings, Standing.BEAT)
            + Collections.frequency(standings, Standing.ALONE);
    return wins > Collections.frequency(standings, Standing.LOST)
        ? Optional.empty()
        : Optional.of("it did not beat the control by more than the seeds' spread");
  }

  /** A sentence for each chain that has a control or never needed one. */
  List<String> sentences() {
    Map<String, Map<Standing, List<String>>> byChain = new LinkedHashMap<>();
    for (List<SolverRun> runs : groups()) {
      Standing standing = standing(runs);
      if (standing != Standing.ALONE) {
        byChain
            .computeIfAbsent(runs.get(0).label(), absent -> new EnumMap<>(Standing.class))
            .computeIfAbsent(standing, absent -> new ArrayList<>())
            .add(runs.get(0).instance());
      }
    }
    List<String> sentences = new ArrayList<>();
    byChain.forEach(
        (label, standings) ->
            sentences.add(
                standings.entrySet().stream()
                    .map(entry -> entry.getKey().words + " on " + named(entry.getValue()))
                    .collect(Collectors.joining("; it ", label + " ", "."))));
    return sentences;
  }

  private static String named(List<String> instances) {
    return instances.size() > MAX_NAMED_INSTANCES
        ? instances.size() + " instances"
        : String.join(", ", instances);
  }
}
