package dev.opthash.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.solver.Backend;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.StopReason;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LoadTest {
  private static final int BUSY_THREADS_PER_PROCESSOR = 6;

  private final CompletableFuture<Void> over = new CompletableFuture<>();

  @BeforeEach
  void loadTheMachine() {
    int busy = BUSY_THREADS_PER_PROCESSOR * Runtime.getRuntime().availableProcessors();
    IntStream.range(0, busy)
        .forEach(unused -> new Thread(() -> Load.endsWithin(over, Duration.ofMinutes(1))).start());
  }

  @AfterEach
  void endTheLoad() {
    over.complete(null);
  }

  /** On the clock, this work takes half as long again as it is allowed. */
  @Test
  void workThatIsInTimeOnAnIdleMachineIsInTimeOnABusyOne() {
    FutureTask<Boolean> work =
        new FutureTask<>(() -> Load.endsWithin(over, Duration.ofMillis(100)));
    new Thread(work).start();
    assertThat(Load.endsWithin(work, Duration.ofMillis(400))).isTrue();
  }

  @Test
  void aRunThatItsLimitHeldBackGetsMoreTime() {
    List<Duration> limits = new ArrayList<>();
    Backend patient =
        new Backend() {
          @Override
          public String name() {
            return "patient";
          }

          @Override
          public Set<Capability> capabilities() {
            return Set.of();
          }

          @Override
          public StopReason solve(Problem problem, SolveContext context) {
            limits.add(context.options().timeLimit());
            while (!context.shouldStop()) {
              LockSupport.parkNanos(1_000_000);
            }
            return context.interruption();
          }
        };
    Duration limit = Duration.ofMillis(10);
    Probe.runUnhurried(patient, Cases.tame(1, 4), SolveOptions.defaults().withTimeLimit(limit));
    assertThat(limits).hasSize(2).startsWith(limit);
    assertThat(limits.get(1)).isGreaterThan(limit);
  }
}
