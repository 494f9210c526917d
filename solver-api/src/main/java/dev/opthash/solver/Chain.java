package dev.opthash.solver;

import static java.lang.System.Logger.Level.DEBUG;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.opthash.solver.ChainStage.Patience;
import dev.opthash.solver.internal.SearchThread;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;

/**
 * The engine of one solve. It runs backends one after another, on one {@link Incumbent} and under
 * one {@link Deadline}, and turns what they leave into a solution.
 */
final class Chain {
  /**
   * How long a backend may take to wind up before the chain goes on without it. A command should
   * end within 2 s of its limit. After this it still saves and prints, and the JVM waits 0.3 s at
   * its exit for a thread that was left behind in native code.
   */
  private static final Duration GRACE = Duration.ofMillis(1200);

  /** A certifier is stopped once the gap has stood still for a third of the limit, or this. */
  private static final Duration MIN_PATIENCE = Duration.ofSeconds(2);

  /**
   * Searches are repeated while one lowers the objective by this share of itself. A smaller gain is
   * about what two seeds differ by.
   */
  private static final double MIN_SHARE_OF_OBJECTIVE = 1e-3;

  /**
   * They are also repeated while one closes this share of the gap, which matters when the gap is
   * small.
   */
  private static final double MIN_SHARE_OF_GAP = 0.05;

  // From so many features on, a gap above this one is put down to the bound.
  private static final int MANY_FEATURES = 8;
  private static final double WIDE_GAP = 0.1;

  /** Why a further stage would be of no use. */
  private enum End {
    PROVED,
    GAP_REACHED,
    CANCELLED,
    OUT_OF_TIME
  }

  private record Ended(String solver, ChainStage stage, StopReason reason) {}

  private final Problem problem;
  private final SolveOptions options;
  private final Incumbent incumbent;
  private final Deadline deadline;
  private final List<Ended> ended = new ArrayList<>();
  private final StringJoiner note = new StringJoiner("; ");
  private boolean listenerFailed;
  private boolean searched;
  private StopReason reason = StopReason.SKIPPED;

  Chain(Problem problem, SolveOptions options, LongSupplier nanoTime) {
    this.problem = problem;
    this.options = options;
    incumbent = new Incumbent(problem);
    deadline = new Deadline(options, nanoTime);
    // A warm start may carry another prefix's counts; only its partition matters.
    options.warmStart().ifPresent(warm -> incumbent.offer(problem.scheme(warm.assignment())));
  }

  Solution run(List<ChainPart> parts) {
    for (ChainPart part : parts) {
      SolveOptions own = part.applyTo(options);
      if (part instanceof ChainPart.Auto auto) {
        follow(new AutoPlan(auto.known(), problem, own, note::add), own);
      } else {
        part.candidates().forEach(backend -> stage(backend, own));
      }
    }
    noteWeakBound();
    return solution();
  }

  /**
   * Runs the starts and the searches. While a gap and time are left, it then runs the certifiers,
   * and the searches again.
   */
  private void follow(AutoPlan plan, SolveOptions own) {
    int first = ended.size();
    plan.starts().forEach(start -> stage(start, own));
    List<Backend> searches = plan.searches();
    searches.forEach(search -> stage(search, own));
    String why = "that was enough, or all that there was time for";
    if (ended.size() == first || hasWorkLeft()) {
      Optional<AutoPlan.Offer> certifier = plan.nextCertifier();
      why = plan.reasonFor(certifier);
      while (certifier.isPresent()) {
        certify(certifier.get(), own);
        certifier =
            options.certificate() && hasWorkLeft() ? plan.nextCertifier() : Optional.empty();
      }
      if (options.certificate()) {
        searchAgain(searches, own);
      }
    }
    if (ended.size() == first) {
      why = "no backend here has a forecast for this problem";
      stage(plan.lastResort(), own);
    }
    String chosen = ended.stream().skip(first).map(Ended::solver).collect(Collectors.joining(","));
    note.add("auto chose " + chosen + ": " + why);
  }

  private void certify(AutoPlan.Offer certifier, SolveOptions own) {
    Duration patience = Collections.max(List.of(MIN_PATIENCE, deadline.limit().dividedBy(3)));
    stage(certifier.backend(), own, new Patience(patience, certifier.forecast().seconds));
  }

  /** Runs the searches with new seeds until a turn of them gains little. */
  private void searchAgain(List<Backend> searches, SolveOptions own) {
    boolean moved = !searches.isEmpty();
    for (int turn = 1; moved && hasWorkLeft(); turn++) {
      double before = incumbent.cost().objective();
      double share = Math.min(MIN_SHARE_OF_OBJECTIVE, MIN_SHARE_OF_GAP * incumbent.gap());
      // With no bound to spend the time on, any gain is worth another turn.
      double enough = isBoundWeak() ? 0 : share * before;
      for (Backend search : searches) {
        StopReason earlier = reason;
        stage(search, own.withSeed(own.seed() + turn));
        // A search that just runs to its end does not change why the chain stopped.
        reason = reason == StopReason.COMPLETED && hasWorkLeft() ? earlier : reason;
      }
      moved = before - incumbent.cost().objective() > enough;
    }
  }

  private boolean hasWorkLeft() {
    return end().isEmpty();
  }

  private Optional<End> end() {
    if (incumbent.isProved()) {
      return Optional.of(End.PROVED);
    }
    if (incumbent.gap() <= options.gap()) {
      return Optional.of(End.GAP_REACHED);
    }
    if (deadline.isCancelled()) {
      return Optional.of(End.CANCELLED);
    }
    return deadline.secondsLeft() > 0 ? Optional.empty() : Optional.of(End.OUT_OF_TIME);
  }

  private void stage(Backend backend, SolveOptions given) {
    stage(backend, given, Patience.UNLIMITED);
  }

  private void stage(Backend backend, SolveOptions given, Patience patience) {
    StageLog log = new StageLog(backend.name(), deadline, incumbent);
    Runnable onImprovement =
        () -> {
          log.improved();
          report(backend.name());
        };
    ChainStage stage = new ChainStage(given, deadline, incumbent, patience, onImprovement);
    StopReason outcome = StopReason.SKIPPED;
    // The first stage always runs, so that even the shortest limit can give a scheme.
    Optional<End> end = ended.isEmpty() ? Optional.empty() : end();
    if (end.isPresent()) {
      skip(stage, end.get());
      if (end.get() == End.OUT_OF_TIME
          && !searched
          && problem.lambda() < 1
          && backend.capabilities().contains(Capability.SEARCH)) {
        note.add(
            "time ran out before "
                + backend.name()
                + " began, so the scheme is rough; give a longer time limit");
      }
    } else {
      log.began(problem);
      report(backend.name());
      outcome = await(backend, stage);
      if (outcome != StopReason.SKIPPED) {
        searched |=
            outcome != StopReason.FAILED && backend.capabilities().contains(Capability.SEARCH);
        reason = outcome == StopReason.ABANDONED ? stage.interruption() : outcome;
      }
      if (outcome == StopReason.CANCELLED) {
        deadline.cancel();
      }
    }
    stage.close();
    log.ended(stage.result(backend.name(), outcome));
    ended.add(new Ended(backend.name(), stage, outcome));
  }

  private void skip(ChainStage stage, End end) {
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

  private StopReason await(Backend backend, ChainStage context) {
    try {
      return SearchThread.run(
          "opthash-" + backend.name(),
          () -> solve(backend, context),
          context::shouldStop,
          GRACE,
          deadline::cancel);
    } catch (ExecutionException failure) {
      context.fail(requireNonNullElse(failure.getCause(), failure));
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

  private StopReason solve(Backend backend, ChainStage context) throws Exception {
    Optional<String> refusal =
        undeclared(backend).or(() -> backend.refusal(problem, context.options()));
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
            .map(Chain::inWords)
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
                  solver,
                  deadline.seconds(),
                  incumbent.cost().objective(),
                  incumbent.lowerBound()));
    } catch (RuntimeException failure) {
      // It may be running inside a native callback, which an exception must not cross.
      if (!listenerFailed) {
        listenerFailed = true;
        System.getLogger(Chain.class.getName()).log(DEBUG, "the listener failed", failure);
        note.add("the listener failed: " + Discovery.describe(failure));
      }
    }
  }

  /** A search comes far closer to the optimum among many features than any known bound does. */
  private boolean isBoundWeak() {
    return searched
        && problem.lambda() < 1
        && problem.dimensions() >= MANY_FEATURES
        && incumbent.scheme().isPresent()
        && incumbent.gap() > WIDE_GAP;
  }

  private void noteWeakBound() {
    if (isBoundWeak()) {
      note.add(
          String.format(Locale.ROOT, "%,d", problem.dimensions())
              + " features keep the lower bound weak, so the gap is the bound's fault and no"
              + " verdict on the scheme");
    }
  }

  private Solution solution() {
    ObjectiveParts cost = incumbent.cost();
    return new Solution(
        incumbent.scheme().orElse(null),
        new Cost(cost.objective(), cost.estimation(), cost.similarity()),
        incumbent.scheme().map(problem::bits).orElse(Double.POSITIVE_INFINITY),
        incumbent.scheme().isEmpty() ? 0 : incumbent.lowerBound(),
        deadline.seconds(),
        reason,
        ended.stream().map(each -> each.stage().result(each.solver(), each.reason())).toList(),
        note.toString());
  }
}
