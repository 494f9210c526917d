package dev.opthash.bounds.internal.pricing;

import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.bounds.internal.keys.ClassTree;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.internal.Workers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The way in to pricing. It runs {@link LocalPricing} or the {@link Oracle} on all threads, and
 * counts their work.
 */
public final class Pricing implements AutoCloseable {
  /** With more features than this, the oracle is exact in time only on far fewer keys. */
  public static final int FEW_FEATURES = 3;

  /**
   * With more features than this, no bound of ours comes close on any but the smallest problems.
   * Both the oracle and the search for a key's neighbours branch on one feature at a time.
   */
  public static final int MAX_USEFUL_FEATURES = 16;

  /** Makes a bucket to start from, or the same one for the same number. */
  public interface Starts {
    Bucket start(int number, LocalPricing search);
  }

  private final KeyClasses keys;
  private final ClassTree tree;
  private final BooleanSupplier stop;

  /** Each has working memory of its own, and the oracle's rounds have no more tasks. */
  static final int MAX_THREADS = 16;

  /** Below this many classes, handing a step to other threads takes longer than doing it. */
  private static final int MIN_CLASSES_FOR_THREADS = 40;

  /** About what one thread's working memory takes for each class. */
  private static final long BYTES_PER_CLASS = 230;

  private final Workers workers;
  private final List<LocalPricing> searches;
  private @Nullable Oracle oracle;
  private final Map<String, Long> statistics = new LinkedHashMap<>();
  private long work;

  /** Takes the cost of a good scheme, as a measure of which keys are near each other. */
  public Pricing(KeyClasses keys, double cost, int threads, BooleanSupplier stop) {
    tree = new ClassTree(keys, cost / keys.keys);
    this.keys = keys;
    this.stop = stop;
    long inAQuarterOfTheHeap = Runtime.getRuntime().maxMemory() / 4 / (BYTES_PER_CLASS * keys.size);
    int limit =
        keys.size < MIN_CLASSES_FOR_THREADS ? 1 : (int) Math.min(MAX_THREADS, inAQuarterOfTheHeap);
    workers = new Workers("opthash-pricing", Math.max(1, Math.min(limit, threads)));
    searches =
        Stream.generate(() -> new LocalPricing(keys, tree)).limit(workers.threads()).toList();
  }

  /** The buckets that lie downhill from so many starts, or from fewer if it is told to stop. */
  public List<Bucket> descend(Duals duals, int count, Starts starts) {
    Bucket[] found = new Bucket[count];
    workers.run(
        count,
        (worker, number) -> {
          if (!stop.getAsBoolean()) {
            LocalPricing search = searches.get(worker);
            found[number] = search.descend(starts.start(number, search), duals);
          }
        });
    count("descents", count);
    work += searches.stream().mapToLong(LocalPricing::takeWork).sum();
    return Stream.of(found).filter(Objects::nonNull).distinct().toList();
  }

  public List<Bucket> descend(Duals duals, List<Bucket> starts) {
    return descend(duals, starts.size(), (number, search) -> starts.get(number));
  }

  /** The buckets one step from this one whose reduced costs are below a limit. */
  public List<Bucket> neighbours(Duals duals, Bucket bucket, double limit) {
    return searches.get(0).neighbours(bucket, duals, limit);
  }

  /** The least reduced cost, for certain. */
  public Oracle.Result exact(Duals duals, Oracle.Request request) {
    Oracle.Result result = oracle().search(duals, request);
    countCall(result.boxes(), result.work());
    return result;
  }

  /** Prices that are lowered just where a bucket is below the request's target. */
  public Oracle.Result discount(Duals duals, Oracle.Request request) {
    Oracle.Result result = oracle().discount(duals, request);
    countCall(result.boxes(), result.work());
    return result;
  }

  /** The buckets within some depth of the least reduced cost, of which {@code least} is a guess. */
  public Oracle.Listing list(
      Duals duals, double least, double depth, int maxBuckets, long maxWork) {
    Oracle.Listing listing = oracle().list(duals, least, depth, maxBuckets, maxWork);
    countCall(listing.boxes(), listing.work());
    return listing;
  }

  private Oracle oracle() {
    if (oracle == null) {
      oracle = new Oracle(keys, tree, workers, stop);
    }
    return oracle;
  }

  private void countCall(long boxes, long callWork) {
    count("oracleCalls", 1);
    count("boxes", boxes);
    work += callWork;
  }

  /** All work so far. One unit takes some tens of nanoseconds. */
  public long work() {
    return work;
  }

  /** Adds to one of the statistics that it reports. */
  public void count(String statistic, long amount) {
    statistics.merge(statistic, amount, Long::sum);
  }

  /** Adds its statistics to a stage's. */
  public void report(SolveContext context) {
    statistics.forEach(context::count);
  }

  @Override
  public void close() {
    workers.close();
  }
}
