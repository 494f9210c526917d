package dev.opthash.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assumptions.assumeThat;

import dev.opthash.sketch.Sketch;
import dev.opthash.solver.Backend;
import dev.opthash.solver.Cancellation;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.Variant;
import dev.opthash.solver.internal.Services;
import dev.opthash.solver.milp.MilpBackend;
import dev.opthash.solver.milp.internal.GivenList;
import dev.opthash.solver.milp.internal.Listing;
import dev.opthash.solver.milp.internal.PlainColumns;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/**
 * The tests that every backend must pass. Extend this class among your tests:
 *
 * <pre>{@code
 * class GreedyConformanceTest extends BackendConformance {
 *   GreedyConformanceTest() {
 *     super("greedy");
 *   }
 * }
 * }</pre>
 *
 * <p>The backend is judged on what it reported itself, before {@code Solver} could correct it, and
 * by the {@link Capability capabilities} and {@link Variant variants} that it declares. The oracle
 * is exhaustive search in exact fractions. Every property is seeded.
 *
 * <p>Every backend must:
 *
 * <ul>
 *   <li>give a valid scheme on small problems and in corner cases: one key, one bucket, equal
 *       counts, λ = 0, sparse features;
 *   <li>never report a bound above the optimum, also on counts up to 2⁶³ and on up to six features
 *       of mixed scale: repeated timestamps, far clusters, one outlier, tiny fractions;
 *   <li>return within 2 s of its limit or of cancellation;
 *   <li>repeat its result for one seed, also in concurrent solves;
 *   <li>give schemes whose sketch has their estimation error.
 * </ul>
 *
 * <p>A {@link MilpBackend} is also tested in each formulation. In {@code columns}, our own search
 * could hide a library that does nothing. So the library is also given lists of buckets alone: it
 * must better a poor start, and its bound on a list must be true.
 *
 * <p>Times are those of an idle machine. On a busy machine, the kit extends them by the factor by
 * which its own thread is slowed.
 *
 * <p>Each declared variant is posed alone and with the others, under the rules on schemes, bounds,
 * time limits, proofs and warm starts. The corner cases add counts of zero, counts near 2⁶³, b ≥ n
 * and prices of 10⁻¹² and 10¹². Where the optimum is tiny beside the largest number, as at prices
 * of 10⁻¹⁰⁰ and 10¹⁰⁰, the kit asks for true bounds but not for proofs. The oracle rounds each
 * bucket's bits to a double.
 */
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
public abstract class BackendConformance {
  /**
   * It names a formulation, so that a MILP backend is judged on its library, and not on our lists.
   */
  private static final SolveOptions PATIENT =
      SolveOptions.defaults()
          .withFormulation(Formulation.COMPACT)
          .withTimeLimit(Duration.ofSeconds(60))
          .withThreads(2);

  private static final SolveOptions SERIAL = PATIENT.withThreads(1);
  private static final double SLACK = 1 + Solution.TOLERANCE;

  /** The fewest keys for which a MILP backend takes the formulation {@code columns} by default. */
  private static final int KEYS_FOR_COLUMNS = 9;

  private final Backend backend;

  /** Tests the backend that {@link ServiceLoader} finds under this name, and fails if none. */
  protected BackendConformance(String name) {
    this(find(name));
  }

  /** Tests a backend that need not be registered. */
  protected BackendConformance(Backend backend) {
    this.backend = backend;
    try {
      backend.load();
    } catch (Exception failure) {
      throw new AssertionError(backend.name() + " does not load", failure);
    }
  }

  private static Backend find(String name) {
    Services.Found<Backend> found = Services.find(Backend.class);
    return found.providers().stream()
        .filter(backend -> backend.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new AssertionError(
                    "ServiceLoader finds no backend named "
                        + name
                        + (found.failures().isEmpty()
                            ? ""
                            : ", and cannot make " + found.failures())));
  }

  private boolean declares(Capability capability) {
    return backend.capabilities().contains(capability);
  }

  private void checkAccepts(Problem problem, SolveOptions options) {
    assertThat(backend.refusal(problem, options))
        .as("a refusal of the small %s", problem)
        .isEmpty();
  }

  private Probe run(Problem problem, SolveOptions options) {
    checkAccepts(problem, options);
    return Probe.runUnhurried(backend, problem, options);
  }

  private void checkTruthWhenCutShort(Problem problem, SolveOptions options) {
    checkAccepts(problem, options);
    checkTruth(problem, Probe.run(backend, problem, options));
  }

  /** Holds for any backend on any small problem. Returns the optimum. */
  private static double checkTruth(Problem problem, Probe probe) {
    double optimum = Exhaustive.optimum(problem);
    assertThat(probe.lowerBound())
        .as("the lower bound, against the optimum by exhaustive search: %s", probe)
        .isLessThanOrEqualTo(optimum * SLACK);

    if (probe.estimationBound() > 0) {
      assertThat(probe.estimationBound())
          .as("the lower bound on estimation error: %s", probe)
          .isLessThanOrEqualTo(
              Exhaustive.optimum(Cases.copy(problem).lambda(1).bitPrice(0).build()) * SLACK);
    }
    if (probe.similarityBound() > 0) {
      assertThat(probe.similarityBound())
          .as("the lower bound on similarity error: %s", probe)
          .isLessThanOrEqualTo(
              Exhaustive.optimum(Cases.copy(problem).lambda(0).bitPrice(0).build()) * SLACK);
    }
    if (probe.pricedBound() > 0) {
      Problem alike =
          Cases.copy(problem).features(new double[problem.size()][problem.dimensions()]).build();
      assertThat(probe.pricedBound())
          .as("the lower bound on estimation error and bits: %s", probe)
          .isLessThanOrEqualTo(Exhaustive.optimum(alike) * SLACK);
    }
    return optimum;
  }

  private Probe checkSolves(Problem problem, SolveOptions options) {
    return checkSolved(problem, run(problem, options));
  }

  private Probe checkSolved(Problem problem, Probe probe) {
    double optimum = checkTruth(problem, probe);
    assertThat(probe.best()).as("a scheme: %s", probe).isPresent();
    assertThat(probe.reason()).as("the reason: %s", probe).isEqualTo(StopReason.COMPLETED);
    if (declares(Capability.PROOF)) {
      assertThat(probe.objective())
          .as("the optimum: %s", probe)
          .isLessThanOrEqualTo(optimum * SLACK);
      assertThat(probe.lowerBound() * SLACK)
          .as("the proof: %s", probe)
          .isGreaterThanOrEqualTo(optimum);
    }
    return probe;
  }

  @Property(tries = 30, seed = "1")
  void exactBackendsProveTheOptimumAndOthersStayAboveIt(@ForAll long seed) {
    checkSolves(Cases.tame(seed, 7), PATIENT);
  }

  @Property(tries = 4, seed = "21")
  void sparseFeaturesAreSolved(@ForAll long seed) {
    checkSolves(Cases.sparse(seed, 6), PATIENT);
  }

  @Example
  void theCornersAreSolved() {
    Cases.corners().forEach(problem -> checkSolves(problem, PATIENT));
  }

  @Property(tries = 6, seed = "2")
  void thePapersFormulationIsSolvedToo(@ForAll long seed) {
    checkSolves(Cases.tame(seed, 4), PATIENT.withFormulation(Formulation.PAPER));
  }

  /** So many keys get lists of buckets by default, wherever those can be priced. */
  @Property(tries = 8, seed = "11")
  void theDefaultFormulationIsSolvedToo(@ForAll long seed) {
    if (backend instanceof MilpBackend || declares(Capability.FORMULATION)) {
      Problem problem = Cases.skewed(seed, KEYS_FOR_COLUMNS, 3);
      SolveOptions unnamed =
          SolveOptions.defaults().withTimeLimit(PATIENT.timeLimit()).withThreads(2);
      for (SolveOptions options : List.of(unnamed, unnamed.withFormulation(Formulation.COLUMNS))) {
        if (backend.refusal(problem, options).isEmpty()) {
          checkSolves(problem, options);
        }
      }
    }
  }

  @Property(tries = 8, seed = "12")
  void theLibraryItselfSolvesListsOfBuckets(@ForAll long seed) {
    Problem problem = Cases.skewed(seed, KEYS_FOR_COLUMNS, 3);
    if (!(backend instanceof MilpBackend)
        || backend.refusal(problem, PATIENT.withFormulation(Formulation.COLUMNS)).isPresent()) {
      return;
    }
    // The list has every subset that costs less than the start, which is one bucket for all keys.
    Scheme start = problem.scheme(new int[problem.size()]);
    Listing listing = new PlainColumns().list(problem, Optional.of(start), Integer.MAX_VALUE);
    Probe probe = Probe.runUnhurried(GivenList.backend(backend, listing), problem, PATIENT);
    if (probe.reason() != StopReason.SKIPPED) {
      checkTruth(problem, probe);
      assertThat(probe.objective())
          .as("the library's own scheme on a list of buckets: %s", probe)
          .isLessThan(problem.cost(start).objective() / SLACK);
      checkSolved(problem, probe);
    }
  }

  @Property(tries = 40, seed = "3")
  void boundsStayTrueOnNumbersThatStrainArithmetic(@ForAll long seed) {
    Problem problem = Cases.wild(seed, 6);
    checkTruthWhenCutShort(problem, PATIENT.withTimeLimit(Duration.ofSeconds(1)));
  }

  @Property(tries = 40, seed = "4")
  void boundsStayTrueOnFeaturesOfMixedScale(@ForAll long seed) {
    Problem problem = MixedScales.of(seed, 6);
    checkTruthWhenCutShort(problem, PATIENT.withTimeLimit(Duration.ofSeconds(1)));
  }

  @Example
  void boundsStayTrueWhereATimestampRepeats() {
    for (Problem problem : MixedScales.corners()) {
      checkTruthWhenCutShort(problem, PATIENT.withTimeLimit(Duration.ofSeconds(1)));
    }
  }

  /** Each set of variants that a problem can have and the backend declares. */
  private List<Set<Variant>> declaredVariants() {
    List<Set<Variant>> declared =
        VariantCases.COMBINATIONS.stream().filter(backend.variants()::containsAll).toList();
    assertThat(declared.stream().flatMap(Set::stream))
        .as("the variants that can be posed, since multiplicities need the median")
        .containsAll(backend.variants());
    return declared;
  }

  @Property(tries = 3, seed = "10")
  void declaredVariantsAreSolvedFromColdAndWarm(@ForAll long seed) {
    for (Set<Variant> variants : declaredVariants()) {
      Problem problem = VariantCases.tame(Cases.tame(seed, 5), variants, seed);
      Scheme start = checkSolves(problem, SERIAL).best().orElseThrow();
      checkWarmStart(problem, start);
    }
  }

  @Example
  void theCornersOfDeclaredVariantsAreSolved() {
    for (Set<Variant> variants : declaredVariants()) {
      VariantCases.corners(variants).forEach(problem -> checkSolves(problem, SERIAL));
    }
  }

  @Example
  void boundsOnDeclaredVariantsStayTrueOnNumbersThatStrainArithmetic() {
    long seed = 0;
    for (Set<Variant> variants : declaredVariants()) {
      List<Problem> problems = new ArrayList<>(VariantCases.strainedCorners(variants));
      for (int i = 0; i < 3; i++, seed++) {
        problems.add(VariantCases.wild(Cases.wild(seed, 5), variants, seed));
      }
      for (Problem problem : problems) {
        checkTruthWhenCutShort(problem, SERIAL.withTimeLimit(Duration.ofMillis(200)));
      }
    }
  }

  @Example
  void aTimeLimitHoldsOnDeclaredVariants() {
    SolveOptions brief = PATIENT.withTimeLimit(Duration.ofMillis(50));
    for (Set<Variant> variants : declaredVariants()) {
      Problem problem = VariantCases.tame(Cases.skewed(1, 3_000, 1_000), variants, 1);
      checkStops(problem, () -> brief, StopReason.TIME_LIMIT);
    }
  }

  @Example
  void aBoundComesShortOfAProof() {
    ifDeclared(Capability.LOWER_BOUND, Evidence::ofLowerBounds);
  }

  @Example
  void aRequestedGapEndsTheSearchEarly() {
    ifDeclared(Capability.GAP, Evidence::ofStoppingAtAGap);
  }

  @Example
  void moreThreadsAreUsed() {
    ifDeclared(
        Capability.THREADS,
        evidence -> {
          boolean shown = evidence.ofThreads();
          assumeThat(shown || ThreadCensus.seesNativeThreads())
              .as("this system does not show a native library's threads")
              .isTrue();
          return shown;
        });
  }

  @Example
  void theSeedChangesTheSearch() {
    ifDeclared(Capability.SEED, Evidence::ofSeeds);
  }

  @Example
  void resultsComeWhileItSearches() {
    ifDeclared(Capability.PROGRESS, Evidence::ofProgress);
  }

  @Example
  void theFormulationChangesTheSearch() {
    ifDeclared(Capability.FORMULATION, Evidence::ofFormulations);
  }

  @Example
  void aSearchComesNearAPlantedOptimumInManyBuckets() {
    Problem problem = Planted.problem(1);
    if (declares(Capability.SEARCH) && backend.refusal(problem, PATIENT).isEmpty()) {
      Probe probe =
          Probe.runUnhurried(backend, problem, PATIENT.withTimeLimit(Duration.ofSeconds(20)));
      assertThat(probe.objective())
          .as("the objective of a backend that declares SEARCH: %s", probe)
          .isBetween(Planted.OPTIMUM, 1.05 * Planted.OPTIMUM);
      assertThat(probe.lowerBound())
          .as("the lower bound: %s", probe)
          .isLessThanOrEqualTo(Planted.OPTIMUM * SLACK);
    }
  }

  private void ifDeclared(Capability capability, Predicate<Evidence> shown) {
    if (declares(capability)) {
      assertThat(shown.test(new Evidence(backend)))
          .as("%s declares %s, but no run showed it", backend.name(), capability)
          .isTrue();
    }
  }

  @Property(tries = 12, seed = "5")
  void aWarmStartIsNeverWorsened(@ForAll long seed) {
    Problem problem = Cases.tame(seed, 6);
    Scheme start = problem.scheme(Cases.randomAssignment(problem, seed));
    // The second round starts from the first one's result, which is often optimal.
    for (int round = 0; round < 2; round++) {
      start = checkWarmStart(problem, start);
    }
  }

  private Scheme checkWarmStart(Problem problem, Scheme start) {
    Probe probe = checkSolves(problem, PATIENT.withWarmStart(start));
    if (declares(Capability.WARM_START)) {
      assertThat(probe.objective())
          .as("the objective after a warm start: %s", probe)
          .isLessThanOrEqualTo(Exhaustive.objective(problem, start.assignment()) * (1 + 1e-12));
    }
    return probe.best().orElseThrow();
  }

  @Property(tries = 5, seed = "6")
  void aRequestedGapIsKept(@ForAll long seed) {
    Problem problem = Cases.tame(seed, 7);
    Probe probe = run(problem, PATIENT.withGap(0.3));
    checkTruth(problem, probe);
    if (declares(Capability.PROOF) || probe.reason() == StopReason.GAP_LIMIT) {
      assertThat(probe.lowerBound() * SLACK)
          .as("the gap: %s", probe)
          .isGreaterThanOrEqualTo(0.7 * probe.objective());
    }
  }

  @Example
  void aTimeLimitReturnsTheIncumbent() {
    checkStops(() -> PATIENT.withTimeLimit(Duration.ofMillis(300)), StopReason.TIME_LIMIT);
  }

  @Example
  void cancellationReturnsTheIncumbent() {
    checkStops(
        () -> {
          Cancellation cancellation = new Cancellation();
          CompletableFuture.delayedExecutor(300, TimeUnit.MILLISECONDS)
              .execute(cancellation::cancel);
          return PATIENT.withCancellation(cancellation);
        },
        StopReason.CANCELLED);
  }

  private void checkStops(Supplier<SolveOptions> limited, StopReason expected) {
    for (int keys : new int[] {24, 100, 20_000}) {
      checkStops(Cases.skewed(keys, keys, 6), limited, expected);
    }
  }

  private void checkStops(Problem problem, Supplier<SolveOptions> limited, StopReason expected) {
    if (backend.refusal(problem, PATIENT).isEmpty()) {
      Scheme start = problem.scheme(Cases.randomAssignment(problem, problem.size()));
      Probe probe = Probe.run(backend, problem, limited.get().withWarmStart(start));
      assertThat(probe.reason())
          .as("the reason: %s", probe)
          .isIn(expected, StopReason.COMPLETED, StopReason.WORK_LIMIT);
      double objective =
          probe
              .best()
              .map(scheme -> problem.cost(scheme).objective())
              .orElse(Double.POSITIVE_INFINITY);
      double known = problem.cost(start).objective();
      assertThat(probe.lowerBound())
          .as("the lower bound: %s", probe)
          .isLessThanOrEqualTo(Math.min(objective, known) * SLACK);
      if (declares(Capability.WARM_START)) {
        assertThat(objective).as("the incumbent: %s", probe).isLessThanOrEqualTo(known);
      }
    }
  }

  @Property(tries = 3, seed = "7")
  void seedsRepeatAlsoInConcurrentSolves(@ForAll long seed) {
    List<Problem> problems = LongStream.range(0, 3).mapToObj(i -> Cases.tame(seed + i, 7)).toList();
    SolveOptions options = PATIENT.withSeed(seed);
    List<Optional<Scheme>> alone =
        problems.stream().map(problem -> run(problem, options).best()).toList();
    List<CompletableFuture<Optional<Scheme>>> together =
        problems.stream()
            .map(
                problem ->
                    CompletableFuture.supplyAsync(
                        () -> run(problem, options).best(), task -> new Thread(task).start()))
            .toList();
    assertThat(together.stream().map(CompletableFuture::join).toList())
        .as("the schemes of one seed")
        .isEqualTo(alone);
  }

  @Property(tries = 6, seed = "8")
  void theOptimumIgnoresOrderAndShiftsAndFallsWithBuckets(@ForAll long seed) {
    Problem problem = Cases.tame(seed, 6);
    Probe plain = run(problem, PATIENT);
    Probe disguised = run(Cases.disguised(problem, seed), PATIENT);
    Probe relaxed = run(Cases.withBuckets(problem, problem.buckets() + 1), PATIENT);
    // With a proof, bound and objective meet, and these say that the optima are equal or falling.
    assertThat(disguised.lowerBound())
        .as("%s", disguised)
        .isLessThanOrEqualTo(plain.objective() * SLACK);
    assertThat(plain.lowerBound())
        .as("%s", plain)
        .isLessThanOrEqualTo(disguised.objective() * SLACK);
    assertThat(relaxed.lowerBound())
        .as("%s", relaxed)
        .isLessThanOrEqualTo(plain.objective() * SLACK);
    if (declares(Capability.PROOF)) {
      assertThat(disguised.objective())
          .as("%s", disguised)
          .isBetween(plain.objective() / SLACK, plain.objective() * SLACK);
      assertThat(relaxed.objective())
          .as("%s", relaxed)
          .isLessThanOrEqualTo(plain.objective() * SLACK);
    }
  }

  @Property(tries = 6, seed = "9")
  void aSketchOfTheSchemeHasItsEstimationError(@ForAll long seed) {
    Problem problem = Cases.tame(seed, 6);
    Scheme scheme = run(problem, PATIENT).best().orElseThrow();
    List<String> keys = IntStream.range(0, problem.size()).mapToObj(key -> "key " + key).toList();
    Sketch sketch = Sketch.of(keys, scheme);
    double error =
        IntStream.range(0, keys.size())
            .mapToDouble(
                key -> Math.abs(sketch.estimate(keys.get(key)) - (double) problem.count(key)))
            .sum();
    assertThat(error).isCloseTo(problem.cost(scheme).estimationError(), within(1e-9));
  }
}
