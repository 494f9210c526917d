package dev.opthash.solver;

import static java.util.Objects.requireNonNull;

import dev.opthash.solver.internal.BadArgumentException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Limits and settings for a solve. Immutable: each {@code with} method returns a changed copy. */
public final class SolveOptions {
  /** Written only before a constructor takes it, whose final field then publishes it safely. */
  private static final class Choices {
    Duration timeLimit = Duration.ofSeconds(10);
    long seed;
    int threads = Math.min(8, Runtime.getRuntime().availableProcessors());
    double gap;
    boolean certificate = true;
    @Nullable Formulation formulation;
    @Nullable Scheme warmStart;
    Map<String, String> parameters = Map.of();
    Consumer<Progress> listener = progress -> {};
    Cancellation cancellation = new Cancellation();

    Choices copy() {
      Choices copy = new Choices();
      copy.timeLimit = timeLimit;
      copy.seed = seed;
      copy.threads = threads;
      copy.gap = gap;
      copy.certificate = certificate;
      copy.formulation = formulation;
      copy.warmStart = warmStart;
      copy.parameters = parameters;
      copy.listener = listener;
      copy.cancellation = cancellation;
      return copy;
    }
  }

  private final Choices chosen;

  private SolveOptions(Choices chosen) {
    this.chosen = chosen;
  }

  /** 10 seconds, seed 0, a thread for each processor up to 8, and no gap allowed. */
  public static SolveOptions defaults() {
    return new SolveOptions(new Choices());
  }

  private SolveOptions with(Consumer<Choices> change) {
    Choices copy = chosen.copy();
    change.accept(copy);
    return new SolveOptions(copy);
  }

  /**
   * Sets the positive time limit, which covers a whole chain.
   *
   * @throws IllegalArgumentException if it is zero or negative
   */
  public SolveOptions withTimeLimit(Duration timeLimit) {
    if (timeLimit.isNegative() || timeLimit.isZero()) {
      throw new BadArgumentException("the time limit must be positive");
    }
    return with(copy -> copy.timeLimit = timeLimit);
  }

  /**
   * Sets the seed. With one seed and number of threads, a search gives the same result each time,
   * unless the time limit shortens it. The backends that prove tight bounds size their steps by the
   * time left, so their results may vary, and so may those of {@code auto}.
   */
  public SolveOptions withSeed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  /**
   * Sets the most threads that a backend may search with, from 1 to 1,024.
   *
   * @throws IllegalArgumentException outside that range
   */
  public SolveOptions withThreads(int threads) {
    if (threads < 1 || threads > 1024) {
      throw new BadArgumentException("threads must be between 1 and 1024, not " + threads);
    }
    return with(copy -> copy.threads = threads);
  }

  /**
   * Sets the relative {@linkplain Solution#gap gap}, in [0, 1), at which the search may stop.
   *
   * @throws IllegalArgumentException outside that range
   */
  public SolveOptions withGap(double gap) {
    if (!(gap >= 0 && gap < 1)) {
      throw new BadArgumentException("the gap must be at least 0 and below 1, not " + gap);
    }
    return with(copy -> copy.gap = gap);
  }

  /**
   * Sets whether to spend time on a tight lower bound, which is the default. Turn it off if you
   * only need a good scheme. {@code auto} then searches once, and tries for a proof only if it
   * expects one within a twentieth of the time limit. {@code bcd} does less work too.
   */
  public SolveOptions withCertificate(boolean certificate) {
    return with(copy -> copy.certificate = certificate);
  }

  /**
   * Names the formulation that MILP backends solve, which they otherwise choose. Others ignore it.
   */
  public SolveOptions withFormulation(Formulation formulation) {
    return with(copy -> copy.formulation = requireNonNull(formulation));
  }

  /** Sets a scheme to start from. The result is never worse. */
  public SolveOptions withWarmStart(Scheme warmStart) {
    return with(copy -> copy.warmStart = requireNonNull(warmStart));
  }

  /** Sets one of the {@linkplain BackendInfo#parameters parameters} that a backend declares. */
  public SolveOptions withParameter(String name, String value) {
    Map<String, String> extended = new HashMap<>(chosen.parameters);
    extended.put(name, value);
    return with(copy -> copy.parameters = Map.copyOf(extended));
  }

  /** Sets a listener. It is called from solver threads, one call at a time, and must be quick. */
  public SolveOptions withListener(Consumer<Progress> listener) {
    return with(copy -> copy.listener = requireNonNull(listener));
  }

  /** Sets the object through which the solve can be cancelled. */
  public SolveOptions withCancellation(Cancellation cancellation) {
    return with(copy -> copy.cancellation = requireNonNull(cancellation));
  }

  /** The time limit of the whole chain. */
  public Duration timeLimit() {
    return chosen.timeLimit;
  }

  /** The seed of all random choices. */
  public long seed() {
    return chosen.seed;
  }

  /** The most threads that a backend may search with. */
  public int threads() {
    return chosen.threads;
  }

  /** The relative gap at which the search may stop. */
  public double gap() {
    return chosen.gap;
  }

  /** Whether {@code auto} spends time on a tight bound. */
  public boolean certificate() {
    return chosen.certificate;
  }

  /** The formulation that was named, or else {@link Formulation#COMPACT}. */
  public Formulation formulation() {
    return namedFormulation().orElse(Formulation.COMPACT);
  }

  /** The formulation that was named. Without one, a MILP backend takes the one that suits. */
  public Optional<Formulation> namedFormulation() {
    return Optional.ofNullable(chosen.formulation);
  }

  /** The scheme to start from. */
  public Optional<Scheme> warmStart() {
    return Optional.ofNullable(chosen.warmStart);
  }

  /** The backend parameters that were set. */
  public Map<String, String> parameters() {
    return chosen.parameters;
  }

  /** The progress listener. */
  public Consumer<Progress> listener() {
    return chosen.listener;
  }

  /** The object through which the solve can be cancelled. */
  public Cancellation cancellation() {
    return chosen.cancellation;
  }
}
