package dev.opthash.colgen;

import dev.opthash.solver.SolveContext;
import dev.opthash.solver.internal.Rounding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Looks for columns that improve the master: by local search first, and exactly when asked. */
final class Pricing implements AutoCloseable {
  /** The best few columns of each size are kept. */
  private static final int COLUMNS_A_SIZE = 3;

  private static final int LEAST_KEYS_FOR_THREADS = 48;

  /**
   * @param leastValue no column's computed value is below it; negative infinity if that is not
   *     known
   */
  record Result(List<Column> columns, double leastValue) {}

  /** How hard exact pricing tries. */
  enum Effort {
    /** It goes on until it has a column, or the proof that there is none. */
    ANY,
    /** It looks for the best column, which gives a bound, but gives up if that is costly. */
    CAPPED
  }

  private final Instance instance;
  private final SolveContext context;
  private final ExecutorService threads;

  private final double[][] nearest;

  /** No bucket of each size costs less. */
  private final double[] leastCost;

  /** If told to stop, it leaves its tables unfinished, and must not be used. */
  Pricing(Instance instance, SolveContext context) {
    this.instance = instance;
    this.context = context;
    threads = Executors.newFixedThreadPool(context.options().threads());
    nearest = nearest(instance, context::shouldStop);
    leastCost = new double[instance.keys + 1];
    for (int size = 1; size <= instance.keys && !context.shouldStop(); size++) {
      int others = size - 1;
      leastCost[size] =
          Stream.of(nearest).mapToDouble(shares -> shares[others]).sorted().limit(size).sum();
    }
  }

  /** Half the cost of each key's t cheapest pairs: its least share in a bucket of t + 1. */
  static double[][] nearest(Instance instance, BooleanSupplier stop) {
    double[][] nearest = new double[instance.keys][];
    for (int key = 0; key < instance.keys && !stop.getAsBoolean(); key++) {
      double[] shares = instance.pairCost[key].clone();
      Arrays.sort(shares);
      for (int t = 1; t < shares.length; t++) {
        shares[t] = shares[t - 1] + shares[t] / 2;
      }
      nearest[key] = shares;
    }
    return nearest;
  }

  /** Columns below the target that lie downhill from these. */
  List<Column> heuristic(Prices prices, Collection<Column> starts, double target, double epsilon) {
    LocalPricing search = new LocalPricing(instance, prices);
    return starts.stream()
        .takeWhile(start -> !context.shouldStop())
        .map(start -> search.descend(start, epsilon, context::shouldStop))
        .filter(column -> prices.value(column) < target)
        .distinct()
        .toList();
  }

  /** Sizes are searched apart, so the result does not depend on the threads. */
  Result exact(Prices prices, double target, double incumbent, Effort effort) {
    List<CompletableFuture<Enumeration>> searches = new ArrayList<>();
    // A bucket that alone costs more than the incumbent is in no better scheme.
    double ceiling = incumbent * (1 + 2 * Rounding.relativeError(instance.roundings()));
    for (int size = 1; size <= instance.keys && leastCost[size] <= ceiling; size++) {
      int fixed = size;
      searches.add(
          CompletableFuture.supplyAsync(
              () -> {
                Enumeration enumeration =
                    new Enumeration(
                        instance, prices, nearest, fixed, target, effort, context::shouldStop);
                if (enumeration.spend(1)) {
                  new ExactPricing(instance, prices, nearest, fixed, enumeration).run();
                }
                return enumeration;
              },
              instance.keys < LEAST_KEYS_FOR_THREADS ? Runnable::run : threads));
    }
    List<Column> columns = new ArrayList<>();
    double least = target;
    for (CompletableFuture<Enumeration> search : searches) {
      Enumeration done = search.join();
      List<Column> found = done.found();
      columns.addAll(found.subList(Math.max(0, found.size() - COLUMNS_A_SIZE), found.size()));
      least = Math.min(least, done.abandoned() ? Double.NEGATIVE_INFINITY : done.target());
    }
    return new Result(columns, least);
  }

  @Override
  public void close() {
    threads.shutdown();
  }
}
