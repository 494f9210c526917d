package dev.opthash.ojalgo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.solver.Cancellation;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.StopReason;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoppingTest {
  /** Cancels once some thread is in the named class of ojAlgo's, and looks again on return. */
  @ParameterizedTest
  @ValueSource(strings = {"ExpressionsBasedModel", "SimplexSolver", "ProcessingService"})
  void noThreadIsLeftInOjAlgo(String phase) throws Exception {
    Cancellation cancellation = new Cancellation();
    CompletableFuture<List<String>> left = new CompletableFuture<>();
    CompletableFuture<StopReason> reason = new CompletableFuture<>();
    Thread solving =
        new Thread(
            () ->
                Small.solve(
                    Small.problem(16, 2),
                    SolveOptions.defaults()
                        .withTimeLimit(Duration.ofMinutes(1))
                        .withCancellation(cancellation),
                    search -> {
                      StopReason stopped = new OjAlgoRun(search).solve();
                      left.complete(
                          running()
                              .filter(name -> name.startsWith("org.ojalgo.optimisation"))
                              .toList());
                      reason.complete(stopped);
                      return stopped;
                    }));
    solving.start();
    while (solving.isAlive() && running().noneMatch(name -> name.endsWith("." + phase))) {
      solving.join(1);
    }
    cancellation.cancel();
    solving.join();
    assertThat(reason).succeedsWithin(Duration.ofMinutes(1)).isEqualTo(StopReason.CANCELLED);
    assertThat(left.get()).isEmpty();
  }

  /** The classes on the stacks of the search's threads. Loading ojAlgo is not part of it. */
  private static Stream<String> running() {
    return Thread.getAllStackTraces().entrySet().stream()
        .filter(thread -> thread.getKey().getName().matches("opthash-ojalgo-search|ojAlgo.*"))
        .flatMap(thread -> Arrays.stream(thread.getValue()))
        .map(StackTraceElement::getClassName);
  }
}
