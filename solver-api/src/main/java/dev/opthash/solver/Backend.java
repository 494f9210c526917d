package dev.opthash.solver;

import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A solver that can be plugged in. Give it a public no-argument constructor and list it in {@code
 * META-INF/services/dev.opthash.solver.Backend}, and in its module's {@code provides} if it has
 * one. This one deals the keys out in turn:
 *
 * <pre>{@code
 * public final class RoundRobin implements Backend {
 *   public String name() {
 *     return "round-robin";
 *   }
 *
 *   public Set<Capability> capabilities() {
 *     return Set.of();
 *   }
 *
 *   public StopReason solve(Problem problem, SolveContext context) {
 *     int[] assignment = new int[problem.size()];
 *     Arrays.setAll(assignment, key -> key % problem.buckets());
 *     context.offer(assignment);
 *     return StopReason.COMPLETED;
 *   }
 * }
 * }</pre>
 *
 * <p>One instance serves concurrent solves, so keep no state in it. Keep the constructor cheap, and
 * touch other libraries only from {@link #load} and {@link #solve}: a missing library then makes
 * the backend unavailable under its own name.
 */
public interface Backend {
  /**
   * The name to use in a chain. It starts with a lower-case letter, and goes on with lower-case
   * letters, digits, - or _.
   */
  String name();

  /** One line for {@code opthash solvers}. */
  default String description() {
    return "";
  }

  /** What this backend can do. The conformance kit tests each capability that is declared. */
  Set<Capability> capabilities();

  /**
   * The {@linkplain Variant variants} of the problem that this backend can solve, alone or in any
   * combination. If a problem has any other variant, the stage is skipped without a call of {@link
   * #refusal} or {@link #solve}.
   *
   * <p>Read the variants' settings from {@link Problem#centre}, {@link Problem#bitPrice}, {@link
   * Problem#bitsPerBucket} and {@link Problem#multiplicity}. Multiplicities come only with medians.
   * With a price on bits, giving each key its own bucket may not be optimal, even where b allows
   * it.
   */
  default Set<Variant> variants() {
    return Set.of();
  }

  /**
   * The parameters that this backend reads, such as {@code bcd.start}, each with a description. A
   * name that ends in a star, such as {@code highs.*}, accepts every parameter with that prefix.
   * {@link #checkOptions} must then refuse the wrong ones.
   */
  default Map<String, String> parameters() {
    return Map.of();
  }

  /**
   * Checks parameter values before any stage of a chain starts.
   *
   * @throws IllegalArgumentException naming the value that is wrong
   */
  default void checkOptions(SolveOptions options) {}

  /**
   * Loads the libraries that this backend needs. It may be called many times.
   *
   * @throws Exception if the backend cannot run here; a {@link LinkageError} means the same
   */
  default void load() throws Exception {}

  /**
   * The name and version of the library behind this backend, such as {@code HiGHS 1.12.0}, which
   * the report of a comparison lists. It is empty if there is none, and is asked for after {@link
   * #load}.
   */
  default Optional<String> library() {
    return Optional.empty();
  }

  /**
   * Why this backend will not take the problem and what to use instead, or empty. Must be quick.
   */
  default Optional<String> refusal(Problem problem, SolveOptions options) {
    return Optional.empty();
  }

  /**
   * The role that this backend would play on the problem, and the gap and time that it expects.
   * {@code auto} chooses backends by their forecasts, and runs one without a forecast only if no
   * backend has one. This method must be quick, and is called before {@link #load}.
   */
  default Optional<Forecast> forecast(Problem problem, SolveOptions options) {
    return Optional.empty();
  }

  /**
   * Searches, handing schemes and bounds to the context as they are found. To prove a scheme
   * optimal, report a bound that meets its objective. It runs on a thread of its own. If it throws,
   * the stage is marked as failed, and what it reported until then stands.
   *
   * @return why the search ended
   */
  StopReason solve(Problem problem, SolveContext context);
}
