package dev.opthash.solver;

import dev.opthash.solver.Forecast.Part;
import dev.opthash.solver.internal.BadArgumentException;
import dev.opthash.solver.internal.Seconds;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Chooses the backends that {@code auto} runs on one problem, by their {@linkplain Forecast
 * forecasts}. A {@link Chain} then runs them. Loading a native library could use up a short time
 * limit, so a backend is loaded only when the chain is about to need it.
 */
final class AutoPlan {
  /** Where only a scheme is wanted, a proof may be expected to take this share of the limit. */
  private static final double CHEAP_PROOF = 0.05;

  record Offer(BackendInfo info, Backend backend, Forecast forecast) {}

  private final List<BackendInfo> known;
  private final Problem problem;
  private final SolveOptions options;
  private final Consumer<String> notes;
  private final List<Offer> offers;
  private final Iterator<Offer> certifiers;

  /** A backend whose forecast or refusal throws is passed over, with a note. */
  AutoPlan(List<BackendInfo> known, Problem problem, SolveOptions options, Consumer<String> notes) {
    this.known = known;
    this.problem = problem;
    this.options = options;
    this.notes = notes;
    offers = offers();
    certifiers =
        offers.stream().filter(offer -> offer.forecast().part == Part.CERTIFICATE).iterator();
  }

  /** The forecasts that fit the limit, the most promising first. */
  private List<Offer> offers() {
    List<Offer> fitting = new ArrayList<>();
    for (BackendInfo info : known) {
      Backend backend = info.provider().orElse(null);
      try {
        if (backend != null && info.variants().containsAll(problem.variants())) {
          backend
              .forecast(problem, options)
              .filter(forecast -> forecast.part != Part.CERTIFICATE || fits(forecast))
              .ifPresent(forecast -> fitting.add(new Offer(info, backend, forecast)));
        }
      } catch (RuntimeException | LinkageError failure) {
        notes.accept("the forecast of " + info.name() + " failed: " + Discovery.describe(failure));
      }
    }
    fitting.sort(
        Comparator.<Offer>comparingDouble(offer -> offer.forecast().gap)
            .thenComparingDouble(offer -> offer.forecast().seconds));
    return fitting;
  }

  private boolean fits(Forecast forecast) {
    double limit = Seconds.of(options.timeLimit());
    return options.certificate()
        ? forecast.seconds <= limit
        : forecast.gap == 0 && forecast.seconds <= CHEAP_PROOF * limit;
  }

  List<Backend> starts() {
    return usable(Part.START);
  }

  List<Backend> searches() {
    return usable(Part.SEARCH);
  }

  private List<Backend> usable(Part part) {
    return offers.stream()
        .filter(offer -> offer.forecast().part == part && isUsable(offer))
        .map(Offer::backend)
        .toList();
  }

  /** The most promising backend for the lower bound that has not been returned yet. */
  Optional<Offer> nextCertifier() {
    while (certifiers.hasNext()) {
      Offer offer = certifiers.next();
      if (isUsable(offer)) {
        return Optional.of(offer);
      }
    }
    return Optional.empty();
  }

  /** Why the first certifier is this one, or none. */
  String reasonFor(Optional<Offer> certifier) {
    if (certifier.isEmpty()) {
      return options.certificate()
          ? "no backend here is likely to raise the bound in time"
          : "a scheme was wanted, and no proof is likely to be quick";
    }
    return certifier.get().forecast().gap == 0
        ? "a proof is within reach"
        : "a proof is not likely in time, but a close bound is";
  }

  /** Any backend that takes the problem, for when none has a forecast. */
  Backend lastResort() {
    return known.stream()
        .filter(info -> info.variants().containsAll(problem.variants()))
        .filter(BackendInfo::available)
        .flatMap(info -> info.provider().stream())
        .filter(this::takesProblem)
        .findFirst()
        .orElseThrow(
            () ->
                new BadArgumentException(
                    "no backend on the class path takes this problem; add solver-dp and"
                        + " solver-bcd"));
  }

  private boolean isUsable(Offer offer) {
    return takesProblem(offer.backend()) && offer.info().available();
  }

  private boolean takesProblem(Backend backend) {
    try {
      return backend.refusal(problem, options).isEmpty();
    } catch (RuntimeException | LinkageError failure) {
      notes.accept("the refusal of " + backend.name() + " failed: " + Discovery.describe(failure));
      return false;
    }
  }
}
