package dev.opthash.learn;

import static java.util.Objects.requireNonNull;

import dev.opthash.learn.internal.DistributedPacking;
import dev.opthash.learn.internal.packing.GivenScheme;
import dev.opthash.learn.internal.packing.PackSettings;
import dev.opthash.learn.internal.packing.Packing;
import dev.opthash.sketch.CountTable;
import dev.opthash.sketch.internal.packed.TablePlan;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solver;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.Variant;
import dev.opthash.solver.internal.BadArgumentException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Packs finished counts into a read-only {@link CountTable}. Immutable: each setter returns a
 * changed copy, and any number of threads may pack with one packer at once.
 *
 * <pre>{@code
 * FinishedCounts counts = new FinishedCounts();
 * words.forEach(counts::add);
 * CountTable exact = new Packer().pack(counts);
 * CountTable small = new Packer().withMemory(300).pack(counts);
 * }</pre>
 *
 * <p>With no setting the table is exact. A key that was never packed is called absent. It usually
 * reads 0, but 1 absent key in 256 gets the count of some packed key. The same counts and settings
 * give the same bytes, in whatever order the keys came, unless the time limit cuts a solver short.
 */
public final class Packer {
  private static final long MAX_BYTES = 2_000_000_000;

  /** Written only before a constructor takes it, whose final field then publishes it safely. */
  private static final class Choices {
    OptionalLong memory = OptionalLong.empty();
    OptionalDouble maxError = OptionalDouble.empty();
    Optional<GivenScheme> scheme = Optional.empty();
    OptionalInt checkBits = OptionalInt.empty();
    Supplier<Solver> solver = Solvers::auto;
    SolveOptions options = SolveOptions.defaults();
    Consumer<Solution> listener = solution -> {};

    Choices copy() {
      Choices copy = new Choices();
      copy.memory = memory;
      copy.maxError = maxError;
      copy.scheme = scheme;
      copy.checkBits = checkBits;
      copy.solver = solver;
      copy.options = options;
      copy.listener = listener;
      return copy;
    }
  }

  private final Choices chosen;

  /** A packer of exact tables, with the solver {@code auto} for when it is given a memory. */
  public Packer() {
    this(new Choices());
  }

  private Packer(Choices chosen) {
    this.chosen = chosen;
  }

  private Packer with(Consumer<Choices> change) {
    Choices copy = chosen.copy();
    change.accept(copy);
    return new Packer(copy);
  }

  /**
   * Sets the most bytes of the file, up to 2 GB, and asks for the least average error in them.
   *
   * <p>Unless {@link #withFalsePositiveRate} is set too, accuracy comes first. Bytes are spent on
   * recognising absent keys only once the table is exact. So <b>in a table that is not exact, every
   * absent key gets the count of some packed key</b>.
   *
   * @throws IllegalArgumentException above 2 GB
   */
  public Packer withMemory(long bytes) {
    if (bytes > MAX_BYTES) {
      throw new BadArgumentException("the memory must be at most 2 GB, not " + bytes + " bytes");
    }
    // Any budget that is too small is refused later, when the least that works is known.
    return with(copy -> copy.memory = OptionalLong.of(Math.max(1, bytes)));
  }

  /**
   * Asks for the buckets of fewest bits in which each estimate is within this share of its key's
   * count, such as 0.05. It needs no solver, and cannot be combined with a memory or a scheme.
   *
   * <p>Above 10,000 distinct counts it tries only some ranges. No time limit applies.
   *
   * @throws IllegalArgumentException unless the share is finite, and 0 or more
   */
  public Packer withMaxError(double share) {
    if (!(share >= 0 && Double.isFinite(share))) {
      throw new BadArgumentException(
          "the greatest error must be a share of 0 or more, not " + share);
    }
    return with(copy -> copy.maxError = OptionalDouble.of(share));
  }

  /**
   * Sets the greatest share of absent keys that read as present. It is rounded down to a power of
   * two, 2⁻ᵏ, which costs k bits a key. So a rate of 1 costs nothing.
   *
   * @throws IllegalArgumentException unless it is from 2⁻³² to 1
   */
  public Packer withFalsePositiveRate(double rate) {
    if (!(rate >= Math.scalb(1.0, -TablePlan.MAX_CHECK_BITS) && rate <= 1)) {
      throw new BadArgumentException(
          "the rate of false positives must be from 2^-32 to 1, not "
              + rate
              + "; a table holds no keys, so it cannot turn every absent one away");
    }
    return with(copy -> copy.checkBits = OptionalInt.of(-Math.getExponent(rate)));
  }

  /**
   * Puts the keys into these buckets, and solves nothing. Each answers with the median of the
   * counts that are packed, and the scheme must have every key of those.
   *
   * @throws IllegalArgumentException unless the keys are distinct, and as many as the scheme's
   */
  public Packer withScheme(List<String> keys, Scheme scheme) {
    GivenScheme given = new GivenScheme(keys, scheme);
    return with(copy -> copy.scheme = Optional.of(given));
  }

  /**
   * Sets the solver that chooses the buckets for a memory. It must support medians and a price on
   * bits. Above 64 keys it must support every {@link Variant}, as {@code dp} and {@code bcd} do.
   */
  public Packer withSolver(Solver solver) {
    requireNonNull(solver);
    return with(copy -> copy.solver = () -> solver);
  }

  /**
   * Sets the solver's options. It solves about a dozen times, at different prices on bits, and the
   * time limit covers them all. If it ends the search over prices early, the table may be far from
   * the best for its memory, although each solution is optimal for its price. With more than one
   * thread, the table is built in the common pool.
   */
  public Packer withOptions(SolveOptions options) {
    return with(copy -> copy.options = requireNonNull(options));
  }

  /**
   * Sets a listener for the solutions that the table is made of: one, or two if it blends two
   * schemes, or none if there was nothing to solve. It also hears a solution without a scheme.
   */
  public Packer withListener(Consumer<Solution> listener) {
    return with(copy -> copy.listener = requireNonNull(listener));
  }

  /**
   * Packs the counts, which must not change meanwhile.
   *
   * @throws IllegalArgumentException if there are no keys, the settings do not fit each other or
   *     the keys, the table would pass 2 GB, or the memory is too small; the message then names the
   *     least that works
   * @throws IllegalStateException if the solver finds no scheme
   */
  public CountTable pack(FinishedCounts counts) {
    Packing packing = new Packing(settings(), counts.counts.source(chosen.options.threads() > 1));
    return chosen.scheme.isPresent()
        ? packing.byScheme(chosen.scheme.get(), counts.counts)
        : packing.byCounts();
  }

  static {
    DistributedPacking.register(Packer::settings);
  }

  private PackSettings settings() {
    return new PackSettings(
        chosen.memory,
        chosen.maxError,
        chosen.scheme,
        chosen.checkBits,
        chosen.solver,
        chosen.options,
        chosen.listener);
  }
}
