package dev.opthash.ojalgo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.solver.Cancellation;
import dev.opthash.solver.Formulation;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.StopReason;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;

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
                        .withFormulation(Formulation.COMPACT)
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

  @Test
  void eachOfTheThreePassesOfPresolveAsksAtEveryRow() throws Exception {
    new OjAlgoBackend().load();
    AtomicInteger asked = new AtomicInteger();
    SolveContext context =
        (SolveContext)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {SolveContext.class},
                (proxy, shouldStop, arguments) -> asked.incrementAndGet() < 0);
    ExpressionsBasedModel model = new StopSwitch(context).newModel();
    for (int row = 0; row < 10; row++) {
      Expression sum = model.newExpression("r" + row).upper(2);
      for (int term = 0; term < 4; term++) {
        sum.set(model.newVariable("x" + row + "_" + term).lower(0).upper(1).weight(-1), 1);
      }
    }
    asked.set(0);
    model.simplify();
    assertThat(asked).hasValue(30);
  }

  /** The classes on the stacks of the search's threads. Loading ojAlgo is not part of it. */
  private static Stream<String> running() {
    return Thread.getAllStackTraces().entrySet().stream()
        .filter(thread -> thread.getKey().getName().matches("opthash-ojalgo-search|ojAlgo.*"))
        .flatMap(thread -> Arrays.stream(thread.getValue()))
        .map(StackTraceElement::getClassName);
  }
}
