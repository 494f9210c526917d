package dev.opthash.highs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.StopReason;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CancellationTest {
  /** A callback that does not return stands for a linear program, in which HiGHS hears nothing. */
  @Test
  void aCancellationIsAnsweredWhileHighsIsDeaf() throws InterruptedException {
    Random random = new Random(1);
    Problem problem =
        Problem.builder(random.longs(20, 1, 300).toArray())
            .features(
                Stream.generate(() -> random.doubles(2).toArray())
                    .limit(20)
                    .toArray(double[][]::new))
            .buckets(6)
            .lambda(0.5)
            .build();
    CompletableFuture<Thread> deaf = new CompletableFuture<>();
    CompletableFuture<Void> released = new CompletableFuture<>();
    InvocationHandler answers =
        (proxy, method, arguments) ->
            switch (method.getName()) {
              case "options" -> SolveOptions.defaults().withFormulation(Formulation.COMPACT);
              case "warmStart" -> Optional.empty();
              case "secondsElapsed" -> 0.0;
              case "secondsLeft" -> 3_600.0;
              case "isCancelled" -> deaf.isDone();
              case "interruption" -> StopReason.CANCELLED;
              case "shouldStop" -> {
                if (Thread.currentThread().getName().equals("opthash-highs-search")) {
                  deaf.complete(Thread.currentThread());
                  released.join();
                }
                yield deaf.isDone();
              }
              default -> null;
            };
    SolveContext context =
        (SolveContext)
            Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {SolveContext.class}, answers);

    assertThat(new HighsBackend().solve(problem, context)).isEqualTo(StopReason.CANCELLED);

    assertThat(deaf.join().isAlive()).as("HiGHS is left behind").isTrue();
    released.complete(null);
    deaf.join().join(Duration.ofMinutes(5).toMillis());
    assertThat(deaf.join().isAlive()).as("HiGHS ends by itself").isFalse();
  }
}
