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
  // Written only on a fresh copy, before it is returned.
  private Duration timeLimit = Duration.ofSeconds(10);
  private long seed;
  private int threads = Math.min(8, Runtime.getRuntime().availableProcessors());
  private double gap;
  private boolean certificate = true;
  private Formulation formulation = Formulation.COMPACT;
  private @Nullable Scheme warmStart;
  private Map<String, String> parameters = Map.of();
  private Consumer<Progress> listener = progress -> {};
  private Cancellation cancellation = new Cancellation();

  private SolveOptions() {}

  /** 10 seconds, seed 0, a thread for each processor up to 8, and no gap allowed. */
  public static SolveOptions defaults() {
    return new SolveOptions();
  }

  private SolveOptions copy() {
    SolveOptions copy = new SolveOptions();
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

  /**
   * Sets the positive time limit, which covers a whole chain.
   *
   * @throws IllegalArgumentException if it is zero or negative
   */
  public SolveOptions withTimeLimit(Duration timeLimit) {
    if (timeLimit.isNegative() || timeLimit.isZero()) {
      throw new BadArgumentException("the time limit must be positive");
    }
    SolveOptions copy = copy();
    copy.timeLimit = timeLimit;
    return copy;
  }

  /**
   * Sets the seed. With one seed, runs that end well within their time limit give the same result.
   */
  public SolveOptions withSeed(long seed) {
    SolveOptions copy = copy();
    copy.seed = seed;
    return copy;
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
    SolveOptions copy = copy();
    copy.threads = threads;
    return copy;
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
    SolveOptions copy = copy();
    copy.gap = gap;
    return copy;
  }

  /**
   * Sets whether {@code auto} should spend time on a tight bound, which is the default. If not, it
   * searches once, and goes on only for a proof that it expects in a twentieth of the limit, and
   * {@code bcd} works less on its own bound.
   */
  public SolveOptions withCertificate(boolean certificate) {
    SolveOptions copy = copy();
    copy.certificate = certificate;
    return copy;
  }

  /** Sets the formulation that MILP backends solve. Others ignore it. */
  public SolveOptions withFormulation(Formulation formulation) {
    SolveOptions copy = copy();
    copy.formulation = requireNonNull(formulation);
    return copy;
  }

  /** Sets a scheme to start from. The result is never worse. */
  public SolveOptions withWarmStart(Scheme warmStart) {
    SolveOptions copy = copy();
    copy.warmStart = requireNonNull(warmStart);
    return copy;
  }

  /** Sets one of the {@linkplain BackendInfo#parameters parameters} that a backend declares. */
  public SolveOptions withParameter(String name, String value) {
    Map<String, String> extended = new HashMap<>(parameters);
    extended.put(name, value);
    SolveOptions copy = copy();
    copy.parameters = Map.copyOf(extended);
    return copy;
  }

  /** Sets a listener. It is called from solver threads, one call at a time, and must be quick. */
  public SolveOptions withListener(Consumer<Progress> listener) {
    SolveOptions copy = copy();
    copy.listener = requireNonNull(listener);
    return copy;
  }

  /** Sets the object through which the solve can be cancelled. */
  public SolveOptions withCancellation(Cancellation cancellation) {
    SolveOptions copy = copy();
    copy.cancellation = requireNonNull(cancellation);
    return copy;
  }

  /** The time limit of the whole chain. */
  public Duration timeLimit() {
    return timeLimit;
  }

  /** The seed of all random choices. */
  public long seed() {
    return seed;
  }

  /** The most threads that a backend may search with. */
  public int threads() {
    return threads;
  }

  /** The relative gap at which the search may stop. */
  public double gap() {
    return gap;
  }

  /** Whether {@code auto} spends time on a tight bound. */
  public boolean certificate() {
    return certificate;
  }

  /** The formulation that MILP backends solve. */
  public Formulation formulation() {
    return formulation;
  }

  /** The scheme to start from. */
  public Optional<Scheme> warmStart() {
    return Optional.ofNullable(warmStart);
  }

  /** The backend parameters that were set. */
  public Map<String, String> parameters() {
    return parameters;
  }

  /** The progress listener. */
  public Consumer<Progress> listener() {
    return listener;
  }

  /** The object through which the solve can be cancelled. */
  public Cancellation cancellation() {
    return cancellation;
  }
}
