package dev.opthash.solver;

import static java.lang.System.Logger.Level.DEBUG;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.opthash.solver.internal.SearchThread;
import dev.opthash.solver.internal.chain.Chain;
import dev.opthash.solver.internal.chain.ChainStage;
import dev.opthash.solver.internal.chain.Errors;
import dev.opthash.solver.internal.chain.Incumbent;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs backends as the stages of one {@link Chain}, and turns what they leave into a solution. */
final class ChainRun {
  /** How long a backend may take to wind up before the chain goes on without it. */
  private static final Duration GRACE = Duration.ofMillis(1500);

  private static final Duration LEAST_PATIENCE = Duration.ofSeconds(2);

  private record Ended(String solver, ChainStage<Scheme> stage, StopReason reason) {}

  private final Problem problem;
  private final SolveOptions options;
  private final Incumbent<Scheme> incumbent;
  private final Chain<Scheme> chain;
  private final List<Ended> ended = new ArrayList<>();
  private final StringJoiner note = new StringJoiner("; ");
  private final AtomicReference<@Nullable Hints> hints = new AtomicReference<>();
  private boolean listenerFailed;
  private StopReason reason = StopReason.SKIPPED;

  ChainRun(Problem problem, SolveOptions options) {
    this.problem = problem;
    this.options = options;
    incumbent =
        new Incumbent<>(
            problem.lambda(),
            Solution.TOLERANCE,
            scheme -> Objective.of(problem, scheme),
            Comparator.comparing(Scheme::assignment, Arrays::compare));
    chain =
        new Chain<>(
            incumbent, options.timeLimit(), options.gap(), options.cancellation()::isCancelled);
    // A warm start may carry another prefix's counts; only its partition matters.
    options.warmStart().ifPresent(warm -> incumbent.offer(problem.scheme(warm.assignment())));
  }

  void note(String remark) {
    note.add(remark);
  }

  boolean hasWorkLeft() {
    return chain.end().isEmpty();
  }

  double objective() {
    return incumbent.cost().objective();
  }

  double gap() {
    return Incumbent.gap(objective(), incumbent.lowerBound());
  }

  void stage(Backend backend) {
    stage(backend, options, chain::begin);
  }

  /** Another turn, with a new seed. If it just runs to its end, the chain keeps its stop reason. */
  void stageAgain(Backend backend, long seed) {
    StopReason before = reason;
    stage(backend, options.withSeed(seed), chain::begin);
    reason = reason == StopReason.COMPLETED && hasWorkLeft() ? before : reason;
  }

  /**
   * Ends the stage once the gap has stood still for a third of the limit. If it has moved at all,
   * that is not before the seconds that the backend expected to take.
   */
  void stageUntilStalled(Backend backend, double expected) {
    Duration patience = Collections.max(List.of(LEAST_PATIENCE, chain.limit().dividedBy(3)));
    stage(backend, options, onImprovement -> chain.begin(patience, expected, onImprovement));
  }

  private void stage(
      Backend backend, SolveOptions given, Function<Runnable, ChainStage<Scheme>> begin) {
    StageLog log = new StageLog(backend.name(), chain);
    ChainStage<Scheme> stage =
        begin.apply(
            () -> {
              log.improved();
              report(backend.name());
            });
    StopReason outcome = StopReason.SKIPPED;
    // The first stage always runs, so that even the shortest limit can give a scheme.
    Optional<Chain.End> end = ended.isEmpty() ? Optional.empty() : chain.end();
    if (end.isPresent()) {
      skip(stage, end.get());
    } else {
      log.began(problem);
      report(backend.name());
      StageContext context = new StageContext(problem, given, chain, stage, hints);
      outcome = await(backend, context);
      if (outcome != StopReason.SKIPPED) {
        reason = outcome == StopReason.ABANDONED ? context.interruption() : outcome;
      }
      if (outcome == StopReason.CANCELLED) {
        chain.cancel();
      }
    }
    stage.close();
    log.ended(stage, outcome);
    ended.add(new Ended(backend.name(), stage, outcome));
  }

  private void skip(ChainStage<Scheme> stage, Chain.End end) {
    stage.note(
        switch (end) {
          case PROVED -> "the scheme was already proved optimal";
          case GAP_REACHED -> "the gap was already reached";
          case CANCELLED -> "cancelled";
          case OUT_OF_TIME -> "no time was left";
        });
    reason =
        switch (end) {
          case PROVED -> reason;
          case GAP_REACHED -> StopReason.GAP_LIMIT;
          case CANCELLED -> StopReason.CANCELLED;
          case OUT_OF_TIME -> StopReason.TIME_LIMIT;
        };
  }

  private StopReason await(Backend backend, StageContext context) {
    try {
      return SearchThread.run(
          "opthash-" + backend.name(),
          () -> run(backend, context),
          context::shouldStop,
          GRACE,
          chain::cancel);
    } catch (ExecutionException failure) {
      context.stage().fail(requireNonNullElse(failure.getCause(), failure));
      context.note(
          Discovery.describe(failure)
              + (failure.getCause() instanceof OutOfMemoryError
                  ? "; a larger heap may help, as with -Xmx8g in Java's options"
                  : ""));
      return StopReason.FAILED;
    } catch (TimeoutException overrun) {
      context.note("it did not stop when told to, and was left behind");
      return StopReason.ABANDONED;
    }
  }

  private StopReason run(Backend backend, StageContext context) throws Exception {
    Optional<String> refusal = undeclared(backend).or(() -> backend.refusal(problem, options));
    if (refusal.isPresent()) {
      context.note(refusal.get());
      return StopReason.SKIPPED;
    }
    backend.load();
    return requireNonNull(backend.solve(problem, context), "the backend returned null");
  }

  /** Names the problem's variants that the backend does not declare, if there are any. */
  private Optional<String> undeclared(Backend backend) {
    List<String> missing =
        problem.variants().stream()
            .filter(variant -> !backend.variants().contains(variant))
            .map(ChainRun::inWords)
            .toList();
    return missing.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "it does not take problems with " + String.join(" or ", missing) + "; use dp or bcd");
  }

  private static String inWords(Variant variant) {
    return switch (variant) {
      case MEDIAN -> "the median as the centre";
      case BIT_PRICE -> "a price on bits";
      case MULTIPLICITIES -> "multiplicities";
    };
  }

  private void report(String solver) {
    try {
      options
          .listener()
          .accept(
              new Progress(
                  solver, chain.seconds(), incumbent.cost().objective(), incumbent.lowerBound()));
    } catch (RuntimeException failure) {
      // It may be running inside a native callback, which an exception must not cross.
      if (!listenerFailed) {
        listenerFailed = true;
        System.getLogger(ChainRun.class.getName()).log(DEBUG, "the listener failed", failure);
        note("the listener failed: " + Discovery.describe(failure));
      }
    }
  }

  Solution solution() {
    Errors cost = incumbent.cost();
    return new Solution(
        incumbent.scheme().orElse(null),
        new Cost(cost.objective(), cost.estimation(), cost.similarity()),
        incumbent.scheme().map(problem::bits).orElse(Double.POSITIVE_INFINITY),
        incumbent.scheme().isEmpty() ? 0 : incumbent.lowerBound(),
        chain.seconds(),
        reason,
        ended.stream().map(ChainRun::summary).toList(),
        note.toString());
  }

  private static Stage summary(Ended ended) {
    ChainStage<Scheme> stage = ended.stage();
    List<String> notes = new ArrayList<>(stage.notes());
    if (stage.boundDropped()) {
      notes.add("its lower bound was above a known scheme, and was dropped");
    }
    return new Stage(
        ended.solver(),
        stage.objective(),
        stage.lowerBound(),
        stage.seconds(),
        ended.reason(),
        stage.boundDropped(),
        String.join("; ", notes),
        stage.statistics(),
        stage.failure().orElse(null));
  }
}
