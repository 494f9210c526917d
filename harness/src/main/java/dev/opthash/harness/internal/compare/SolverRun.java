package dev.opthash.harness.internal.compare;

import dev.opthash.solver.Formulation;
import java.util.Objects;
import java.util.Optional;

/**
 * One configuration's solve of one instance with one seed. A number that does not exist, such as
 * the time to a proof that never came, is NaN, which statistics and charts leave out.
 */
public record SolverRun(
    String instance, SolverConfiguration configuration, long seed, SolveResult result) {
  /** Objectives within this share of each other differ only by rounding. */
  private static final double ROUNDING = 1e-9;

  /** The name of its configuration in a report. */
  String label() {
    return configuration.label();
  }

  public RunOutcome outcome() {
    return result.outcome();
  }

  public double objective() {
    return Objects.requireNonNullElse(result.objective(), Double.NaN);
  }

  /** A run that found no scheme reports no bound either. */
  public double lowerBound() {
    return result.objective() == null ? Double.NaN : result.lowerBound();
  }

  /** When it found the scheme that it ended with. */
  public double secondsToBest() {
    return result.trace().stream()
        .filter(point -> point.objectiveOrNaN() <= objective() * (1 + ROUNDING))
        .mapToDouble(TracePoint::seconds)
        .findFirst()
        .orElse(Double.NaN);
  }

  public double secondsToProof() {
    return outcome() == RunOutcome.OPTIMAL ? result.seconds() : Double.NaN;
  }

  /**
   * The formulation that was named, or else the one that the statistics show. Empty with no MILP.
   */
  public Optional<Formulation> formulation() {
    if (configuration.formulation() != null || !configuration.hasMilp()) {
      return Optional.ofNullable(configuration.formulation());
    }
    boolean listed =
        result.statistics().values().stream().anyMatch(stage -> stage.containsKey("models"));
    return Optional.of(listed ? Formulation.COLUMNS : Formulation.COMPACT);
  }
}
