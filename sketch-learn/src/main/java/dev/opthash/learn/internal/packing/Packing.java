package dev.opthash.learn.internal.packing;

import dev.opthash.learn.internal.layout.Bisection;
import dev.opthash.sketch.CountTable;
import dev.opthash.sketch.internal.packed.TableFile;
import dev.opthash.sketch.internal.packed.TablePlan;
import dev.opthash.solver.Solution;
import dev.opthash.solver.internal.BadArgumentException;
import java.util.Optional;
import java.util.function.Function;

/**
 * Makes the table that some settings ask for. A table's size is known only to a few bytes until it
 * is built, so wherever there is a budget, what is returned has been built and measured.
 */
public final class Packing {
  public static final String TOO_MANY_KEYS = "a table holds at most 2,147,483,647 keys: split them";

  /** Without a budget, 1 absent key in 256 gets a count. */
  private static final int DEFAULT_CHECK_BITS = 8;

  /** A table that leaves no more than this share of its memory unused is not built again. */
  private static final double NEGLIGIBLE = 0.005;

  private final PackSettings settings;
  private final KeySource keys;
  private final Histogram histogram;

  /** The least check bits that the table may have. */
  private final int checkBits;

  public Packing(PackSettings settings, KeySource keys) {
    this.settings = settings;
    this.keys = keys;
    if (settings.maxError().isPresent()
        && (settings.memory().isPresent() || settings.scheme().isPresent())) {
      throw new BadArgumentException(
          "a greatest error cannot be combined with a memory or a scheme");
    }
    histogram = keys.histogram();
    if (histogram.size() == 0) {
      throw new BadArgumentException("there are no keys to pack");
    }
    checkBits = settings.checkBits().orElse(settings.memory().isPresent() ? 0 : DEFAULT_CHECK_BITS);
  }

  /** Chooses the buckets by the keys' counts. */
  public CountTable byCounts() {
    Draft exact = Draft.of(Grouping.exact(histogram), checkBits);
    if (settings.memory().isPresent()) {
      long memory = settings.memory().getAsLong();
      return filling(exact, memory, this::build).orElseGet(() -> lossy(exact, memory));
    }
    if (settings.maxError().isEmpty()) {
      return build(exact);
    }
    Draft ranges =
        Draft.of(RelativeRanges.of(histogram, settings.maxError().getAsDouble()), checkBits);
    return build(ranges.expectedSize() < exact.expectedSize() ? ranges : exact);
  }

  /** Takes the buckets from a scheme. */
  public CountTable byScheme(GivenScheme scheme, HashedCounts counts) {
    GivenScheme.Applied applied = scheme.to(counts);
    Function<Draft, CountTable> build =
        draft -> new ShardJob(draft.plan(), applied.assignment()).run(keys);
    Draft least = Draft.of(applied.grouping(), checkBits);
    if (settings.memory().isEmpty()) {
      return build.apply(least);
    }
    return filling(least, settings.memory().getAsLong(), build)
        .orElseThrow(() -> tooSmall(build.apply(least).info().bytes()));
  }

  private CountTable build(Draft draft) {
    TableFile.checkSize(draft.expectedSize());
    return ShardJob.byCount(draft, histogram).run(keys);
  }

  /**
   * The table of a draft's buckets, if it fits. Unless they were chosen, check bits fill the rest.
   *
   * @param least the draft with the fewest check bits that are allowed
   */
  private Optional<CountTable> filling(
      Draft least, long memory, Function<Draft, CountTable> build) {
    if (!least.mayFit(memory)) {
      return Optional.empty();
    }
    Grouping grouping = least.first();
    int max =
        settings.checkBits().isPresent()
            ? checkBits
            : Bisection.largest(
                TablePlan.MAX_CHECK_BITS, bits -> Draft.of(grouping, bits).mayFit(memory));
    for (int bits = max; bits >= checkBits; bits--) {
      Draft draft = Draft.of(grouping, bits);
      if (draft.mayFit(memory)) {
        CountTable table = build.apply(draft);
        if (table.info().bytes() <= memory) {
          return Optional.of(table);
        }
      }
    }
    return Optional.empty();
  }

  private CountTable lossy(Draft exact, long memory) {
    Draft single = Draft.of(Grouping.single(histogram), checkBits);

    if (1.01 * single.expectedSize() + 64 > (double) memory) {
      long least = build(single).info().bytes();
      if (least > memory) {
        // For a handful of keys, the exact table is the smaller, as it stores no errors.
        throw tooSmall(exact.mayFit(least) ? Math.min(least, build(exact).info().bytes()) : least);
      }
    }
    PriceSearch search =
        new PriceSearch(histogram, checkBits, settings.solver().get(), settings.options());
    // Chance moves a table's size by about a tenth of its square root.
    double margin = 0.2 * Math.sqrt((double) memory);
    Optional<Solution> failed = search.run((long) ((double) memory - margin), single, exact);
    if (failed.isPresent()) {
      settings.listener().accept(failed.get());
      throw new IllegalStateException("no scheme was found: " + failed.get().stages());
    }
    Built built = fit(search, single, memory, margin);
    search.solutionsOf(built.draft()).forEach(settings.listener());
    return built.table();
  }

  private record Built(Draft draft, CountTable table) {}

  /** Builds the best draft for a little less than the memory, and corrects that aim by its size. */
  private Built fit(PriceSearch search, Draft single, long memory, double firstMargin) {
    double target = (double) memory - firstMargin;
    for (double margin = firstMargin; ; margin *= 2) {
      Draft draft = search.best(target).orElse(single);
      CountTable table = build(draft);
      long spare = memory - table.info().bytes();
      if (spare >= 0) {
        return spare > NEGLIGIBLE * (double) memory
            ? stretched(new Built(draft, table), search, memory)
            : new Built(draft, table);
      }
      if (draft.equals(single)) {
        throw tooSmall(table.info().bytes());
      }
      target = Math.min(target, draft.expectedSize()) + (double) spare - margin;
    }
  }

  /** In a small table the margin is worth having, so drafts that may just fit are built too. */
  private Built stretched(Built fitting, PriceSearch search, long memory) {
    double size = fitting.draft().expectedSize();
    double spare = (double) (memory - fitting.table().info().bytes());
    for (double share : new double[] {1, 0.75, 0.5}) {
      Draft draft = search.best(size + share * spare).orElse(fitting.draft());
      if (draft.expectedError() < fitting.draft().expectedError()) {
        CountTable table = build(draft);
        if (table.info().bytes() <= memory
            && table.info().averageError() < fitting.table().info().averageError()) {
          return new Built(draft, table);
        }
      }
    }
    return fitting;
  }

  private BadArgumentException tooSmall(long least) {
    return new BadArgumentException(
        "the memory is too small: the least that works here is "
            + least
            + " bytes"
            + (checkBits == 0
                ? ""
                : ", as that rate of false positives takes " + checkBits + " bits a key"));
  }
}
