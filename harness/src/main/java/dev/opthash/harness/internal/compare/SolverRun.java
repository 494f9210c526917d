package dev.opthash.harness.internal.compare;

import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.internal.StageText;
import dev.opthash.solver.milp.internal.ColumnSources;
import dev.opthash.solver.milp.internal.LibraryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One configuration's solve of one instance with one seed. A number that does not exist, such as
 * the time to a proof that never came, is NaN, which statistics and charts leave out.
 *
 * @param model what the library had to solve alone, or null if the run solved the instance itself
 * @param schemeFile where its scheme was kept, or empty
 */
public record SolverRun(
    String instance,
    SolverConfiguration configuration,
    long seed,
    SolveResult result,
    @Nullable Model model,
    String schemeFile) {
  /** What a report must know of a {@link SharedModel}. */
  record Model(Formulation formulation, boolean hasOptimum) {}

  /** The backend that is a MILP stage with no library. */
  static final String CONTROL = "no-library";

  /** Objectives within this share of each other differ only by rounding. */
  private static final double ROUNDING = 1e-9;

  SolverRun(String instance, SolverConfiguration configuration, long seed, SolveResult result) {
    this(instance, configuration, seed, result, null, "");
  }

  /** The same run without its scheme, which is large and has been kept in this file, if any. */
  SolverRun withSchemeKept(String file) {
    return new SolverRun(instance, configuration, seed, result.withoutAssignment(), model, file);
  }

  /** The name of its configuration in a report. */
  public String label() {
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

  /** The formulation that was named, or else the one that suits the problem. Empty with no MILP. */
  public Optional<Formulation> formulation(Problem problem) {
    if (model != null) {
      return Optional.of(model.formulation());
    }
    if (configuration.formulation() != null || !configuration.hasMilp()) {
      return Optional.ofNullable(configuration.formulation());
    }
    // The statistics show which it was, unless the chain ended before that stage.
    boolean ran =
        result.statistics().values().stream()
            .anyMatch(stage -> stage.containsKey(LibraryStatistics.CALLS));
    boolean compact = ran ? stagesOnLists().isEmpty() : ColumnSources.prefersCompact(problem);
    return Optional.of(compact ? Formulation.COMPACT : Formulation.COLUMNS);
  }

  /**
   * The MILP backends that ran on the formulation columns. A second turn is named like "highs#2".
   */
  private Set<String> stagesOnLists() {
    return result.statistics().entrySet().stream()
        .filter(stage -> stage.getValue().containsKey(LibraryStatistics.MODELS))
        .map(stage -> stage.getKey().replaceFirst("#.*", ""))
        .collect(Collectors.toSet());
  }

  /** The same chain with no library, if a MILP backend ran on the formulation columns. */
  Optional<String> controlChain() {
    Set<String> libraries = stagesOnLists();
    if (libraries.isEmpty()) {
      return Optional.empty();
    }
    List<StageText> named = configuration.stages();
    if (named.stream().noneMatch(stage -> stage.name().equals(SolverConfiguration.AUTO))) {
      return Optional.of(configuration.controlChain(libraries::contains));
    }
    // What auto chose shows only in the trace, and the control stands for all that followed too.
    Stream<String> before =
        result.trace().stream()
            .map(TracePoint::stage)
            .takeWhile(stage -> !libraries.contains(stage))
            .distinct()
            .map(configuration::withOwnParameters);
    return Optional.of(Stream.concat(before, Stream.of(CONTROL)).collect(Collectors.joining(",")));
  }

  /** How often its stages called a MILP library. */
  public long libraryCalls() {
    return result.total(LibraryStatistics.CALLS);
  }

  public double librarySeconds() {
    return result.total(LibraryStatistics.MILLIS) / 1e3;
  }

  /** (objective − bound) / objective, which is 0 after a proof, and 1 with no scheme. */
  public double gap() {
    if (outcome() == RunOutcome.OPTIMAL) {
      return 0;
    }
    return result.objective() == null
        ? 1
        : objective() <= lowerBound() ? 0 : 1 - lowerBound() / objective();
  }
}
