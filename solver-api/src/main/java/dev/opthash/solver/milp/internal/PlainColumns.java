package dev.opthash.solver.milp.internal;

import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.internal.Bits;
import dev.opthash.solver.internal.Rounding;
import dev.opthash.solver.internal.features.ProblemFeatures;
import dev.opthash.solver.milp.internal.ColumnList.Column;
import dev.opthash.solver.milp.internal.ColumnSource.Answer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Lists buckets without dual prices. It is used where {@code solver-bounds} is absent, and for
 * medians and priced bits, for which that module has no prices.
 *
 * <p>For a few keys it lists every subset, so the library's bound holds for the problem. For more
 * keys, it orders them by their present buckets, and lists the runs of keys that begin and end near
 * the present borders. Such a list can improve a scheme, but gives no bound.
 */
public final class PlainColumns implements ColumnSource {
  public static final int MAX_KEYS_FOR_ALL = 10;

  /**
   * Each run is priced key by key, so a list has this many keys for each column that it may have.
   */
  private static final int KEYS_PER_COLUMN = 20;

  @Override
  public StopReason solve(Problem problem, SolveContext context, Library library) {
    Listing listing = list(problem, context.warmStart(), library.maxColumns());
    context.offer(listing.assignment(listing.list().start()));
    Answer answer =
        library.solve(
            listing.list(),
            context.secondsLeft(),
            context.options().gap(),
            uses -> context.offer(listing.assignment(uses)),
            bound -> {});
    context.bound(Math.min(listing.unlisted(), answer.bound() * (1 - Rounding.COST_ERROR)));
    context.count("completeLists", listing.unlisted() > 0 ? 1 : 0);
    if (listing.unlisted() == 0) {
      context.note(
          "it listed buckets near the scheme's and gives no bound; a bound needs solver-bounds, and"
              + " the paper's own problem");
    }
    return answer.reason();
  }

  @Override
  public Listing list(Problem problem, Optional<Scheme> start, int maxColumns) {
    return withoutDearColumns(
        problem.size() <= MAX_KEYS_FOR_ALL
            ? all(problem, start)
            : runs(problem, start, maxColumns));
  }

  /**
   * Drops the buckets that alone cost more than the start. No better scheme has one, and their
   * costs may be too large for a library.
   */
  private static Listing withoutDearColumns(Listing listing) {
    ColumnList list = listing.list();
    double startCost = list.cost(list.start());
    int[] kept =
        IntStream.range(0, list.start().length)
            .filter(column -> list.columns().get(column).cost() <= startCost)
            .toArray();
    return new Listing(
        new ColumnList(
            list.demands(),
            list.buckets(),
            IntStream.of(kept).mapToObj(list.columns()::get).toList(),
            List.of(),
            IntStream.of(kept).map(column -> list.start()[column]).toArray()),
        listing.rowOfKey(),
        listing.unlisted());
  }

  static Listing all(Problem problem) {
    return all(problem, Optional.empty());
  }

  /** Column j has the keys whose bits are set in j + 1. */
  private static Listing all(Problem problem, Optional<Scheme> known) {
    List<Column> columns = new ArrayList<>();
    for (int set = 1; set < 1 << problem.size(); set++) {
      int bits = set;
      columns.add(
          column(
              problem,
              IntStream.range(0, problem.size()).filter(key -> (bits >> key & 1) != 0).toArray()));
    }
    Scheme scheme = known.orElseGet(() -> ranges(problem));
    int[] sets = new int[scheme.buckets()];
    IntStream.range(0, problem.size()).forEach(key -> sets[scheme.bucketOf(key)] |= 1 << key);
    int[] start = new int[columns.size()];
    IntStream.of(sets).forEach(set -> start[set - 1] = 1);
    return listing(problem, columns, start, Double.POSITIVE_INFINITY);
  }

  private static Listing runs(Problem problem, Optional<Scheme> known, int maxColumns) {
    Scheme scheme = known.orElseGet(() -> ranges(problem));
    int[] byCount = byCount(problem);
    int[] rank = new int[scheme.buckets()];
    IntStream.range(0, byCount.length).forEach(at -> rank[scheme.bucketOf(byCount[at])] = at);
    int[] line =
        IntStream.of(byCount)
            .boxed()
            .sorted(Comparator.comparingInt(key -> rank[scheme.bucketOf(key)]))
            .mapToInt(key -> key)
            .toArray();
    int[] borders =
        IntStream.rangeClosed(0, line.length)
            .filter(
                at ->
                    at == 0
                        || at == line.length
                        || scheme.bucketOf(line[at]) != scheme.bucketOf(line[at - 1]))
            .toArray();
    // A border may move by so many keys either way, which makes (2 · reach + 1)² runs of a bucket.
    double runsPerBucket =
        Math.min(
            (double) maxColumns / scheme.buckets(),
            (double) KEYS_PER_COLUMN * maxColumns / line.length);
    int reach =
        (int)
            Math.max(
                0,
                Math.min(
                    (double) line.length / scheme.buckets(), (Math.sqrt(runsPerBucket) - 1) / 2));
    List<Column> columns = new ArrayList<>();
    IntStream.Builder start = IntStream.builder();
    for (int bucket = 0; bucket < scheme.buckets(); bucket++) {
      for (int from = Math.max(0, borders[bucket] - reach);
          from <= borders[bucket] + reach;
          from++) {
        int last = Math.min(line.length, borders[bucket + 1] + reach);
        for (int to = Math.max(from + 1, borders[bucket + 1] - reach); to <= last; to++) {
          columns.add(column(problem, Arrays.stream(line, from, to).sorted().toArray()));
          start.add(from == borders[bucket] && to == borders[bucket + 1] ? 1 : 0);
        }
      }
    }
    return listing(problem, columns, start.build().toArray(), 0);
  }

  private static Listing listing(
      Problem problem, List<Column> columns, int[] start, double unlisted) {
    int buckets = Math.min(problem.buckets(), problem.size());
    return new Listing(
        new ColumnList(ones(problem.size()), buckets, columns, List.of(), start),
        IntStream.range(0, problem.size()).toArray(),
        unlisted);
  }

  private static int[] byCount(Problem problem) {
    return IntStream.range(0, problem.size())
        .boxed()
        .sorted(Comparator.comparingLong(problem::count))
        .mapToInt(key -> key)
        .toArray();
  }

  /** Equally many keys in each bucket, in order of count. */
  private static Scheme ranges(Problem problem) {
    int[] byCount = byCount(problem);
    int[] assignment = new int[byCount.length];
    for (int at = 0; at < byCount.length; at++) {
      assignment[byCount[at]] =
          (int) ((long) at * Math.min(problem.buckets(), byCount.length) / byCount.length);
    }
    return problem.scheme(assignment);
  }

  private static Column column(Problem problem, int[] keys) {
    return new Column(keys, ones(keys.length), cost(problem, keys), 1);
  }

  /** Prices a bucket as a problem of its own, so that there is still one objective. */
  public static double cost(Problem problem, int[] keys) {
    Problem.Builder counts =
        Problem.builder(IntStream.of(keys).mapToLong(problem::count).toArray());
    Problem alone =
        ProblemFeatures.give(counts, ProblemFeatures.of(problem, keys))
            .lambda(problem.lambda())
            .centre(problem.centre())
            .buckets(1)
            .build();
    double errors = alone.cost(alone.scheme(new int[keys.length])).objective();
    return errors + storage(problem, keys.length);
  }

  /** The price of the bits of a bucket of this size. */
  public static double storage(Problem problem, int size) {
    return problem.bitPrice() * (Bits.ofBucket(size, problem.size()) + problem.bitsPerBucket());
  }

  private static int[] ones(int length) {
    int[] ones = new int[length];
    Arrays.fill(ones, 1);
    return ones;
  }
}
