package dev.opthash.highs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.solver.Cancellation;
import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.StopReason;
import java.time.Duration;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CancellationTest {
  /** This problem's root takes many seconds, and the cancellation usually falls into it. */
  @Test
  void aCancellationInsideALinearProgramIsAnswered() throws InterruptedException {
    Random random = new Random(1);
    Problem problem =
        Problem.builder(random.longs(200, 1, 300).toArray())
            .features(
                Stream.generate(() -> random.doubles(2).toArray())
                    .limit(200)
                    .toArray(double[][]::new))
            .buckets(6)
            .lambda(0.5)
            .build();
    Cancellation cancellation = new Cancellation();
    CompletableFuture.delayedExecutor(2500, TimeUnit.MILLISECONDS).execute(cancellation::cancel);
    SolveOptions options =
        SolveOptions.defaults()
            .withFormulation(Formulation.COMPACT)
            .withTimeLimit(Duration.ofSeconds(6))
            .withCancellation(cancellation)
            .withWarmStart(problem.scheme(IntStream.range(0, 200).map(key -> key % 6).toArray()));

    Solution solution = Solvers.of(new HighsBackend()).solve(problem, options);

    assertThat(solution.stages().get(0).stopReason()).isEqualTo(StopReason.CANCELLED);
    assertThat(solution.scheme().assignment()).hasSize(200);
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().equals("opthash-highs-search")) {
        thread.join(60_000);
        assertThat(thread.isAlive()).as("HiGHS ends by itself").isFalse();
      }
    }
  }
}
