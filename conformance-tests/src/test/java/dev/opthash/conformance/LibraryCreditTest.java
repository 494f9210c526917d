package dev.opthash.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.opthash.solver.Backend;
import dev.opthash.solver.Cancellation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.Stage;
import dev.opthash.solver.Status;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.milp.MilpSearch;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A MILP stage says what its library did, and is given no credit for our own search. */
class LibraryCreditTest {
  private static final SolveOptions PATIENT =
      SolveOptions.defaults().withThreads(1).withTimeLimit(Duration.ofMinutes(2));

  /** Its relaxation is whole, so the prices alone prove it. */
  private static final Problem EASY =
      Problem.builder(1, 2, 3, 101, 102, 104, 201, 203, 205, 301, 302, 306).buckets(4).build();

  /** Its relaxation is fractional, so a library is asked to close the gap. */
  private static Fractional hard;

  @BeforeAll
  static void findAHardProblem() {
    hard =
        LongStream.range(0, 48)
            .mapToObj(Fractional::of)
            .filter(
                given ->
                    solve(new FakeLibrary(search -> StopReason.WORK_LIMIT), given)
                            .statistics()
                            .get("models")
                        > 0)
            .findFirst()
            .orElseThrow();
  }

  private static Solution solution(Backend backend, Fractional given) {
    return Solvers.of(backend)
        .solve(given.problem(), PATIENT.withWarmStart(given.problem().scheme(given.runnerUp())));
  }

  private static Stage solve(Backend backend, Fractional given) {
    return solution(backend, given).stages().get(0);
  }

  private static StopReason explode(MilpSearch search) {
    throw new IllegalStateException("no licence");
  }

  @Test
  void aLibraryThatWasNotNeededIsSaidToBeSo() {
    Solution solution =
        Solvers.of(new FakeLibrary(LibraryCreditTest::explode)).solve(EASY, PATIENT);

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.stages().get(0).note()).contains("its library was never needed");
    assertThat(solution.stages().get(0).statistics())
        .containsEntry("libraryCalls", 0L)
        .containsEntry("libraryMillis", 0L);
  }

  @Test
  void anIdleLibrarysCallsAndTimeAreCounted() {
    AtomicLong calls = new AtomicLong();
    Stage stage =
        solve(
            new FakeLibrary(
                search -> {
                  calls.incrementAndGet();
                  double end = search.context().secondsElapsed() + 0.03;
                  while (search.context().secondsElapsed() < end) {
                    LockSupport.parkNanos(1_000_000);
                  }
                  return StopReason.WORK_LIMIT;
                }),
            hard);

    assertThat(stage.statistics())
        .containsEntry("libraryCalls", calls.get())
        .containsEntry("libraryObjectivePpm", 0L);
    assertThat(stage.statistics().get("libraryMillis"))
        .isBetween(30 * calls.get(), (long) (1000 * stage.seconds()) + 1);
    assertThat(stage.note()).doesNotContain("never");
  }

  @Test
  void aFailedCallFailsTheStageThoughOurSearchThenClosesTheGap() {
    Solution thrown = solution(new FakeLibrary(LibraryCreditTest::explode), hard);
    Solution returned = solution(new FakeLibrary(search -> StopReason.FAILED), hard);

    for (Solution solution : List.of(thrown, returned)) {
      assertThat(solution.stopReason()).isEqualTo(StopReason.FAILED);
      assertThat(solution.stages().get(0).statistics().get("libraryCalls")).isBetween(1L, 3L);
      assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
      assertThat(solution.objective()).isCloseTo(hard.optimum(), withinPercentage(1e-4));
    }
    assertThat(thrown.stages().get(0).failure()).containsInstanceOf(IllegalStateException.class);
    assertThat(thrown.stages().get(0).note()).contains("no licence");
    assertThat(returned.stages().get(0).note()).contains("a call of its library failed");
  }

  @Test
  void theTimeOfALibraryThatWasLeftBehindIsCounted() {
    CompletableFuture<StopReason> released = new CompletableFuture<>();
    Cancellation cancellation = new Cancellation();
    FakeLibrary stuck =
        new FakeLibrary(
            search -> {
              cancellation.cancel();
              return released.join();
            });
    Stage stage =
        Solvers.of(stuck)
            .solve(Cases.tame(1, 5), PATIENT.withCancellation(cancellation))
            .stages()
            .get(0);
    released.complete(StopReason.CANCELLED);

    assertThat(stage.stopReason()).isEqualTo(StopReason.ABANDONED);
    assertThat(stage.statistics()).containsEntry("libraryCalls", 1L);
    assertThat(stage.statistics().get("libraryMillis")).isPositive();
  }

  private static void assertKitCatches(FakeLibrary library, String message) {
    assertThatThrownBy(
            () -> new BackendConformance(library) {}.theLibraryItselfSolvesListsOfBuckets(1))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining(message);
  }

  @Test
  void theKitFailsALibraryThatIsIdleOrThrowsOrLiesOnLists() {
    assertKitCatches(new FakeLibrary(search -> StopReason.COMPLETED), "the library's own scheme");
    assertKitCatches(new FakeLibrary(LibraryCreditTest::explode), "threw");
    assertKitCatches(
        new FakeLibrary(
            search -> {
              search.bound(search.model().objective(search.start().orElseThrow()));
              return StopReason.COMPLETED;
            }),
        "the lower bound");
  }
}
