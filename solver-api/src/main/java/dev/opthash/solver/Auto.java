package dev.opthash.solver;

import dev.opthash.solver.Forecast.Part;
import dev.opthash.solver.internal.BadArgumentException;
import dev.opthash.solver.internal.Seconds;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Chains the backends at hand by their {@linkplain Forecast forecasts}: starts, searches, and the
 * certificates, the most promising first, each until the gap stands still. It goes on to the next
 * for as long as there are a gap and time. It then searches again for as long as the scheme moves.
 * It loads native code only where it will use it.
 */
final class Auto implements ChainPart {
  static final String NAME = "auto";

  /** Where only a scheme is wanted, a proof may be expected to take this share of the limit. */
  private static final double CHEAP_PROOF = 0.05;

  /** The scheme has moved if its objective fell by this share of itself, or of the gap. */
  private static final double OF_THE_OBJECTIVE = 1e-3;

  private static final double OF_THE_GAP = 0.05;

  private record Offer(BackendInfo info, Backend backend, Forecast forecast) {}

  private final List<BackendInfo> known;

  Auto(List<BackendInfo> backends) {
    known = List.copyOf(backends);
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public List<Backend> candidates() {
    return known.stream().flatMap(info -> info.provider().stream()).toList();
  }

  @Override
  public void addTo(ChainRun run, Problem problem, SolveOptions options) {
    List<Offer> offers = offers(problem, options, run);
    List<Backend> chain =
        new ArrayList<>(
            willing(offers, Part.START, problem, options, run).map(Offer::backend).toList());
    chain.forEach(run::stage);
    List<Backend> searches =
        willing(offers, Part.SEARCH, problem, options, run).map(Offer::backend).toList();

    searches.forEach(run::stage);
    chain.addAll(searches);
    String why = "that was enough, or all that there was time for";
    // Only now, since loading a native library could use up a short limit.
    if (chain.isEmpty() || run.hasWorkLeft()) {
      Iterator<Offer> certifiers =
          offers.stream().filter(offer -> offer.forecast().part == Part.CERTIFICATE).iterator();
      Optional<Offer> certifier = nextWilling(certifiers, problem, options, run);
      why = why(certifier, options);
      while (certifier.isPresent()) {
        chain.add(certifier.get().backend());
        run.stageUntilStalled(certifier.get().backend(), certifier.get().forecast().seconds);
        certifier =
            options.certificate() && run.hasWorkLeft()
                ? nextWilling(certifiers, problem, options, run)
                : Optional.empty();
      }
      if (options.certificate()) {
        chain.addAll(searchAgain(run, searches, options));
      }
    }
    if (chain.isEmpty()) {
      why = "no backend here has a forecast for this problem";
      chain.add(anyThatTakes(problem, options, run));
      run.stage(chain.get(0));
    }
    run.note(
        "auto chose "
            + chain.stream().map(Backend::name).collect(Collectors.joining(","))
            + ": "
            + why);
  }

  private static double limit(SolveOptions options) {
    return Seconds.of(options.timeLimit());
  }

  /** The forecasts that fit the limit, the most promising first. A faulty one is passed over. */
  private List<Offer> offers(Problem problem, SolveOptions options, ChainRun run) {
    List<Offer> offers = new ArrayList<>();
    for (BackendInfo info : known) {
      Backend backend = info.provider().orElse(null);
      try {
        if (backend != null && info.variants().containsAll(problem.variants())) {
          backend
              .forecast(problem, options)
              .filter(forecast -> forecast.part != Part.CERTIFICATE || fits(forecast, options))
              .ifPresent(forecast -> offers.add(new Offer(info, backend, forecast)));
        }
      } catch (RuntimeException | LinkageError failure) {
        run.note("the forecast of " + info.name() + " failed: " + Discovery.describe(failure));
      }
    }
    offers.sort(
        Comparator.<Offer>comparingDouble(offer -> offer.forecast().gap)
            .thenComparingDouble(offer -> offer.forecast().seconds));
    return offers;
  }

  private static boolean fits(Forecast forecast, SolveOptions options) {
    return options.certificate()
        ? forecast.seconds <= limit(options)
        : forecast.gap == 0 && forecast.seconds <= CHEAP_PROOF * limit(options);
  }

  /** The backends for a part that take the problem and load. Each is loaded when it is reached. */
  private static Stream<Offer> willing(
      List<Offer> offers, Part part, Problem problem, SolveOptions options, ChainRun run) {
    return offers.stream()
        .filter(offer -> offer.forecast().part == part)
        .filter(offer -> isWilling(offer, problem, options, run));
  }

  private static Optional<Offer> nextWilling(
      Iterator<Offer> offers, Problem problem, SolveOptions options, ChainRun run) {
    while (offers.hasNext()) {
      Offer offer = offers.next();
      if (isWilling(offer, problem, options, run)) {
        return Optional.of(offer);
      }
    }
    return Optional.empty();
  }

  private static boolean isWilling(
      Offer offer, Problem problem, SolveOptions options, ChainRun run) {
    return takes(offer.backend(), problem, options, run) && offer.info().available();
  }

  private static boolean takes(
      Backend backend, Problem problem, SolveOptions options, ChainRun run) {
    try {
      return backend.refusal(problem, options).isEmpty();
    } catch (RuntimeException | LinkageError failure) {
      run.note("the refusal of " + backend.name() + " failed: " + Discovery.describe(failure));
      return false;
    }
  }

  private static String why(Optional<Offer> certifier, SolveOptions options) {
    if (certifier.isEmpty()) {
      return options.certificate()
          ? "no backend here is likely to raise the bound in time"
          : "a scheme was wanted, and no proof is likely to be quick";
    }
    return certifier.get().forecast().gap == 0
        ? "a proof is within reach"
        : "a proof is not likely in time, but a close bound is";
  }

  /** Runs the searches with new seeds until a turn of them gains little. Returns those that ran. */
  private static List<Backend> searchAgain(
      ChainRun run, List<Backend> searches, SolveOptions options) {
    List<Backend> ran = new ArrayList<>();
    boolean moved = !searches.isEmpty();
    for (int turn = 1; moved && run.hasWorkLeft(); turn++) {
      double before = run.objective();
      double enough = Math.min(OF_THE_OBJECTIVE, OF_THE_GAP * run.gap()) * before;
      for (Backend search : searches) {
        run.stageAgain(search, options.seed() + turn);
        ran.add(search);
      }
      moved = before - run.objective() > enough;
    }
    return ran;
  }

  private Backend anyThatTakes(Problem problem, SolveOptions options, ChainRun run) {
    return known.stream()
        .filter(info -> info.variants().containsAll(problem.variants()))
        .filter(BackendInfo::available)
        .flatMap(info -> info.provider().stream())
        .filter(backend -> takes(backend, problem, options, run))
        .findFirst()
        .orElseThrow(
            () ->
                new BadArgumentException(
                    "no backend on the class path takes this problem; add solver-dp and"
                        + " solver-bcd"));
  }
}
