package dev.opthash.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.opthash.solver.internal.StageText;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** {@code auto} on backends that it has never heard of. */
class AutoTest {
  /** Its schemes of 1 | 1 10 21, 1 1 | 10 21 and 1 1 10 | 21 cost 62/3, 11 and 12. */
  private static final Problem PROBLEM = Problem.builder(1, 1, 10, 21).buckets(2).build();

  private static final int[] POOR = {0, 1, 1, 1};
  private static final int[] GOOD = {0, 0, 0, 1};
  private static final int[] BEST = {0, 0, 1, 1};
  private static final SolveOptions OPTIONS = SolveOptions.defaults();

  private record Plugin(String name, Supplier<Forecast> given, Consumer<SolveContext> work)
      implements Backend {
    @Override
    public Set<Capability> capabilities() {
      return Set.of();
    }

    @Override
    public Optional<Forecast> forecast(Problem problem, SolveOptions options) {
      return Optional.ofNullable(given.get());
    }

    @Override
    public Optional<String> refusal(Problem problem, SolveOptions options) {
      if (name.equals("touchy")) {
        throw new IllegalStateException("no licence");
      }
      return Optional.empty();
    }

    @Override
    public StopReason solve(Problem problem, SolveContext context) {
      work.accept(context);
      return context.shouldStop() ? context.interruption() : StopReason.COMPLETED;
    }
  }

  private static final Plugin START =
      new Plugin("zebra", Forecast::start, context -> context.offer(POOR));

  private static Plugin certifier(String name, double gap, double seconds) {
    return new Plugin(name, () -> Forecast.certificate(gap, seconds), context -> context.bound(5));
  }

  /** Time passes only while a backend idles. */
  private final AtomicLong nanoTime = new AtomicLong();

  private void idle(SolveContext context) {
    while (!context.shouldStop()) {
      nanoTime.addAndGet(1_000_000);
    }
  }

  private Solution solve(SolveOptions options, Backend... backends) {
    List<BackendInfo> known =
        Stream.of(backends).map(backend -> new BackendInfo(backend.name(), backend, "")).toList();
    return new Chain(PROBLEM, options, nanoTime::get)
        .run(List.of(new ChainPart.Auto(known, new StageText("auto", List.of()))));
  }

  private static List<String> chain(Solution solution) {
    return solution.stages().stream().map(Stage::solver).toList();
  }

  @Test
  void certifiersRunByTheirGapInTimeAndThenTheirSpeedUntilTheGapIsReached() {
    Backend[] backends = {
      certifier("late", 0, 11),
      certifier("loose", 0.1, 0),
      certifier("slow", 0.01, 9),
      certifier("quick", 0.01, 2),
      START
    };
    assertThat(chain(solve(OPTIONS, backends))).containsExactly("zebra", "quick", "slow", "loose");
    assertThat(chain(solve(OPTIONS.withGap(0.8), backends))).containsExactly("zebra", "quick");
    assertThat(solve(OPTIONS.withTimeLimit(Duration.ofSeconds(12)), backends).note())
        .isEqualTo("auto chose zebra,late,quick,slow,loose: a proof is within reach");
  }

  @Test
  void itSearchesAgainWithNewSeedsUntilTheSchemeStandsStill() {
    int[][] bySeed = {POOR, GOOD, BEST, BEST, POOR};
    Plugin search =
        new Plugin(
            "search",
            Forecast::search,
            context -> context.offer(bySeed[(int) context.options().seed()]));
    Solution solution = solve(OPTIONS, search, certifier("bounds", 0.1, 1), START);
    assertThat(chain(solution))
        .containsExactly("zebra", "search", "bounds", "search", "search", "search");
    assertThat(solution.objective()).isEqualTo(11);
  }

  @Test
  void withoutACertificateItSearchesOnceAndTakesOnlyAQuickProof() {
    Plugin search = new Plugin("search", Forecast::search, context -> context.offer(GOOD));
    SolveOptions plain = OPTIONS.withCertificate(false);
    assertThat(chain(solve(plain, search, certifier("slow", 0, 1), certifier("loose", 0.1, 0))))
        .containsExactly("search");
    assertThat(chain(solve(plain, search, certifier("quick", 0, 0.4))))
        .containsExactly("search", "quick");
  }

  @Test
  void aBackendWithNoForecastIsALastResortAndAFaultyForecastIsNoted() {
    Plugin silent = new Plugin("silent", () -> null, context -> context.offer(GOOD));
    Plugin faulty = new Plugin("faulty", () -> Forecast.certificate(2, 0), context -> {});
    Solution solution = solve(OPTIONS, silent, faulty, START);
    assertThat(chain(solution)).containsExactly("zebra");
    assertThat(solution.note())
        .startsWith("the forecast of faulty failed: IllegalArgumentException");
    assertThat(chain(solve(OPTIONS, silent))).containsExactly("silent");
  }

  @Test
  void aCertifierThatStandsStillIsEnded() {
    Plugin search = new Plugin("search", Forecast::search, context -> context.offer(GOOD));
    Plugin idle = new Plugin("idle", () -> Forecast.certificate(0, 1), this::idle);
    Solution solution = solve(OPTIONS.withTimeLimit(Duration.ofSeconds(6)), idle, search);
    assertThat(chain(solution)).containsExactly("search", "idle", "search");
    assertThat(solution.stopReason()).isEqualTo(StopReason.STALLED);
    assertThat(solution.seconds()).isCloseTo(2, within(0.01));
  }

  @Test
  void aCertifierThatHasMovedGetsTheTimeThatItExpected() {
    Consumer<SolveContext> oneStep =
        context -> {
          context.bound(5);
          idle(context);
        };
    Plugin slow = new Plugin("slow", () -> Forecast.certificate(0.1, 2.2), oneStep);
    Solution solution = solve(OPTIONS.withTimeLimit(Duration.ofMillis(2200)), START, slow);
    assertThat(solution.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
  }

  @Test
  void aFaultyRefusalIsNotedAndLosesNoScheme() {
    Solution solution = solve(OPTIONS, START, certifier("touchy", 0, 1), certifier("next", 0.1, 1));
    assertThat(chain(solution)).containsExactly("zebra", "next");
    assertThat(solution.note()).startsWith("the refusal of touchy failed: IllegalStateException");
  }
}
