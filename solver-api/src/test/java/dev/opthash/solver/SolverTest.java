package dev.opthash.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SolverTest {
  private static final Problem PROBLEM = Problem.builder(1, 1, 10, 21).buckets(2).build();
  private static final int[] BEST = {0, 0, 1, 1};
  private static final int[] WORSE = {0, 0, 0, 1};

  record Scripted(String name, Consumer<SolveContext> script) implements Backend {
    @Override
    public Set<Capability> capabilities() {
      return Set.of();
    }

    @Override
    public StopReason solve(Problem problem, SolveContext context) {
      script.accept(context);
      return context.shouldStop() ? context.interruption() : StopReason.COMPLETED;
    }
  }

  private static Backend answering(int[] assignment, double bound) {
    return new Scripted(
        "answer",
        context -> {
          context.offer(assignment);
          context.bound(bound);
        });
  }

  @Test
  void aStageStartsFromTheBestSoFarAndCannotWorsenIt() {
    List<Scheme> seen = new ArrayList<>();
    Backend watcher = new Scripted("watch", context -> seen.add(context.warmStart().orElseThrow()));
    Solution solution = Solvers.of(answering(BEST, 9), answering(WORSE, 4), watcher).solve(PROBLEM);
    assertThat(seen).containsExactly(PROBLEM.scheme(BEST));
    assertThat(solution.objective()).isEqualTo(11);
    assertThat(solution.lowerBound()).isEqualTo(9);
    assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
  }

  @Test
  void aProofSkipsTheLaterStages() {
    Solution solution = Solvers.of(answering(BEST, 11), answering(WORSE, 0)).solve(PROBLEM);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.stopReason()).isEqualTo(StopReason.COMPLETED);
    assertThat(solution.stages().get(1).stopReason()).isEqualTo(StopReason.SKIPPED);
  }

  @Test
  void aBoundThatALaterSchemeRefutesIsDropped() {
    Solution solution = Solvers.of(answering(WORSE, 11.5), answering(BEST, 3)).solve(PROBLEM);
    assertThat(solution.lowerBound()).isEqualTo(3);
    assertThat(solution.stages().get(0).lowerBound()).isZero();
    assertThat(solution.stages()).map(Stage::boundDropped).containsExactly(true, false);
    assertThat(solution.stages().get(0).note()).contains("dropped");
  }

  @Test
  void aStageThatRepeatsAnEarlierFalseBoundKeepsItsOwn() {
    Backend honest =
        new Scripted(
            "honest",
            context -> {
              context.bound(context.lowerBound());
              context.offer(BEST);
              context.bound(3);
            });
    Solution solution = Solvers.of(answering(WORSE, 11.5), honest).solve(PROBLEM);
    assertThat(solution.stages()).map(Stage::boundDropped).containsExactly(true, false);
    assertThat(solution.lowerBound()).isEqualTo(3);
  }

  @Test
  void boundsOnTheTwoErrorsAddUp() {
    Problem problem =
        Problem.builder(0, 8).features(new double[][] {{0}, {2}}).buckets(1).lambda(0.25).build();
    Solution solution =
        Solvers.of(
                new Scripted("counts", context -> context.boundErrors(4, 0)),
                new Scripted("features", context -> context.boundErrors(0, 8)),
                answering(new int[2], 0))
            .solve(problem);
    assertThat(solution.lowerBound()).isEqualTo(7);
  }

  @Test
  void aFailedStageIsMarkedAndTheRestGoOn() {
    Solution solution =
        Solvers.of(answering(new int[] {0, 1, 2, 3}, 0), answering(WORSE, 0)).solve(PROBLEM);
    assertThat(solution.stages().get(0).stopReason()).isEqualTo(StopReason.FAILED);
    assertThat(solution.stages().get(0).note()).contains("out of range");
    assertThat(solution.objective()).isEqualTo(12);
  }

  @Test
  void aFailedStageKeepsItsExceptionAndItsStatistics() {
    RuntimeException thrown = new IllegalStateException("outer", new ArithmeticException("inner"));
    Backend failing =
        new Scripted(
            "failing",
            context -> {
              context.count("nodes", 3);
              throw thrown;
            });
    List<Stage> stages = Solvers.of(failing, answering(BEST, 0)).solve(PROBLEM).stages();
    assertThat(stages.get(0).failure()).containsSame(thrown);
    assertThat(stages.get(0).statistics()).containsExactly(Map.entry("nodes", 3L));
    assertThat(stages.get(1).failure()).isEmpty();
    assertThat(stages.get(1).statistics()).isEmpty();
  }

  @Test
  void statisticsAddUpOverThreadsAndEndWithTheirStage() {
    List<SolveContext> kept = new ArrayList<>();
    Backend counting =
        new Scripted(
            "counting",
            context -> {
              kept.add(context);
              context.count("sweeps", 0);
              IntStream.range(0, 20_000).parallel().forEach(node -> context.count("nodes", 2));
              context.count("columns", 7);
            });
    Backend late = new Scripted("late", context -> kept.get(0).count("nodes", 1));
    Map<String, Long> statistics =
        Solvers.of(counting, late).solve(PROBLEM).stages().get(0).statistics();
    assertThat(statistics)
        .containsExactly(
            Map.entry("sweeps", 0L), Map.entry("nodes", 40_000L), Map.entry("columns", 7L));
    assertThatThrownBy(statistics::clear).isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void noSchemeMeansNoSolution() {
    Solution solution =
        Solvers.of(new Scripted("idle", context -> context.bound(5))).solve(PROBLEM);
    assertThat(solution.status()).isEqualTo(Status.NO_SOLUTION);
    assertThat(solution.lowerBound()).isZero();
    assertThatThrownBy(solution::scheme).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aBackendThatIgnoresTheLimitIsLeftBehind() {
    CompletableFuture<Void> released = new CompletableFuture<>();
    Backend stuck =
        new Scripted(
            "stuck",
            context -> {
              context.offer(WORSE);
              released.join();
            });
    Solution solution =
        Solvers.of(stuck, answering(BEST, 0))
            .solve(PROBLEM, SolveOptions.defaults().withTimeLimit(Duration.ofMillis(10)));
    released.complete(null);
    assertThat(solution.objective()).isEqualTo(12);
    assertThat(solution.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
    assertThat(solution.stages().get(0).note()).contains("left behind");
  }

  @Test
  void cancellingFromTheListenerKeepsTheIncumbent() {
    Cancellation cancellation = new Cancellation();
    SolveOptions options =
        SolveOptions.defaults()
            .withCancellation(cancellation)
            .withListener(progress -> cancellation.cancel());
    Solution solution = Solvers.of(answering(WORSE, 0), answering(BEST, 0)).solve(PROBLEM, options);
    assertThat(solution.objective()).isEqualTo(12);
    assertThat(solution.stopReason()).isEqualTo(StopReason.CANCELLED);
  }

  @Test
  void aListenerThatThrowsIsNotedAndDoesNotReachTheBackend() {
    Solution solution =
        Solvers.of(answering(BEST, 11))
            .solve(
                PROBLEM,
                SolveOptions.defaults()
                    .withListener(
                        progress -> {
                          throw new IllegalStateException("oops");
                        }));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.note()).isEqualTo("the listener failed: IllegalStateException: oops");
  }

  @Test
  void anUnknownParameterIsRefused() {
    assertThatThrownBy(
            () ->
                Solvers.of(answering(BEST, 0))
                    .solve(PROBLEM, SolveOptions.defaults().withParameter("typo", "1")))
        .hasMessageContaining("unknown parameter \"typo\"");
  }
}
