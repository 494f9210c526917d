package dev.opthash.benchmarks;

import dev.opthash.harness.internal.report.Text;
import dev.opthash.sketch.Classifier;
import dev.opthash.sketch.Mode;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.openjdk.jmh.runner.RunnerException;

/** The rows that are measured inside a JVM. */
final class Targets {
  private static final List<Mode> MODES = List.of(Mode.STATIC, Mode.HYBRID);

  private Targets() {}

  static void sketches(Results results) throws RunnerException {
    String[] pairs = Data.gcidePairs();
    ToDoubleFunction<String> text = perKey(Jmh.inRounds(TextKeys.class, ".*", 4, 5), pairs.length);
    besidePeers(results, text, "string", "Update", "ItemsSketch", 1.5, 1);
    results.faster(
        "created, update of strings hashed before",
        text.applyAsDouble("ourCreatedUpdate"),
        "DataSketches ItemsSketch",
        text.applyAsDouble("dataSketchesUpdate"),
        "ns",
        1);
    double fresh = text.applyAsDouble("dataSketchesFreshUpdate");
    results.faster(
        "created, update of fresh strings",
        text.applyAsDouble("ourFreshUpdate"),
        "DataSketches ItemsSketch",
        fresh,
        "ns",
        1);
    results.faster(
        "created, batched update of fresh strings",
        text.applyAsDouble("ourBatchedUpdate"),
        "DataSketches ItemsSketch",
        fresh,
        "ns",
        0);
    results.longer(
        "string update with 100 names",
        text.applyAsDouble("namedUpdate"),
        "no names",
        text.applyAsDouble("ourCreatedUpdate"),
        "ns",
        1.15);
    results.faster(
        "ConcurrentSketch, two threads",
        text.applyAsDouble("twoThreads"),
        "one thread",
        text.applyAsDouble("oneThread"),
        "ns",
        1.5);
    besidePeers(results, text, "string", "Query", "ItemsSketch", 1.5, 0);
    for (Mode mode : MODES) {
      results.longer(
          Text.words(mode) + ", string update",
          text.applyAsDouble("ourUpdate " + mode),
          "one hash and one increment",
          text.applyAsDouble("floor"),
          "ns",
          0);
    }
    if (Data.longsFile().isPresent()) {
      ToDoubleFunction<String> longs =
          perKey(Jmh.inRounds(LongKeys.class, ".*", 6, 7), Data.longs().length);
      for (String work : List.of("Update", "Query")) {
        besidePeers(results, longs, "long", work, "LongsSketch", 1, 0);
        results.faster(
            "created, batched long " + work.toLowerCase(Locale.ROOT),
            longs.applyAsDouble("ourBatched" + work),
            "DataSketches LongsSketch",
            longs.applyAsDouble("dataSketches" + work),
            "ns",
            1);
      }
    } else {
      System.err.println("Long keys are skipped: give --longs, a file of one integer a line.");
    }
    long bytes = Allocation.bytes(pairs);
    results.fact(
        "updates and queries of every mode and key type, batches too",
        bytes + " bytes allocated",
        "none",
        bytes == 0);
  }

  /** Static beside Spark's sketch, and hybrid beside one of DataSketches'. */
  private static void besidePeers(
      Results results,
      ToDoubleFunction<String> nanos,
      String keys,
      String work,
      String dataSketch,
      double staticTarget,
      double hybridTarget) {
    String title = keys + " " + work.toLowerCase(Locale.ROOT);
    results.faster(
        "static, " + title,
        nanos.applyAsDouble("our" + work + " STATIC"),
        "Spark CountMinSketch",
        nanos.applyAsDouble("spark" + work),
        "ns",
        staticTarget);
    results.faster(
        "hybrid, " + title,
        nanos.applyAsDouble("our" + work + " HYBRID"),
        "DataSketches " + dataSketch,
        nanos.applyAsDouble("dataSketches" + work),
        "ns",
        hybridTarget);
  }

  private static ToDoubleFunction<String> perKey(ToDoubleFunction<String> seconds, int keys) {
    return name -> 1e9 * seconds.applyAsDouble(name) / keys;
  }

  static void classifiers(Results results) throws RunnerException {
    ToDoubleFunction<String> nanos =
        perKey(Jmh.seconds(ClassifiedQueries.class, ".*", 9, 5, "3g"), ClassifiedQueries.KEYS);
    for (Classifier classifier : List.of(Classifier.LOGREG, Classifier.CART, Classifier.RF)) {
      results.longer(
          "query of an unseen key through " + Text.words(classifier),
          nanos.applyAsDouble("query " + classifier),
          "no classifier",
          nanos.applyAsDouble("query NONE"),
          "ns",
          0);
    }
  }

  static void dp(Results results) throws RunnerException {
    // A short run needs more rounds of warm-up before the heap has stopped growing.
    ToDoubleFunction<String> real = Jmh.seconds(DpRuns.class, "real", 15, 15, "3g");
    ToDoubleFunction<String> plain = Jmh.seconds(DpRuns.class, "uncollapsed", 2, 3, "3g");
    results.faster(
        "dp on gcide's counts, b = 100",
        1e3 * real.applyAsDouble("real"),
        "SMAWK on all keys",
        1e3 * plain.applyAsDouble("uncollapsed"),
        "ms",
        30);
    ToDoubleFunction<String> distinct = Jmh.seconds(DpRuns.class, "distinct", 1, 3, "512m");
    for (String smaller : List.of("100000x1000", "1000000x100")) {
      results.longer(
          "dp on 1000000x1000 distinct counts, 512 MB heap",
          distinct.applyAsDouble("distinct 1000000x1000"),
          smaller,
          distinct.applyAsDouble("distinct " + smaller),
          "s",
          10);
    }
  }

  static void bcd(Results results) throws RunnerException {
    ToDoubleFunction<String> first = Jmh.seconds(Sweeps.class, "fast", 30, 15, "256m");
    ToDoubleFunction<String> printed = Jmh.seconds(Sweeps.class, "printed", 1, 3, "256m");
    results.faster(
        "a bcd sweep, n = 20,000, b = 10",
        1e3 * first.applyAsDouble("fast"),
        "Algorithm 1 as printed",
        1e3 * printed.applyAsDouble("printed"),
        "ms",
        50);
    ToDoubleFunction<String> after = Jmh.seconds(Sweeps.class, "afterDp", 5, 9, "256m");
    results.longer(
        "a sweep after dp, n = 100,000, b = 100, 256 MB heap",
        1e3 * after.applyAsDouble("afterDp 100000") / Sweeps.AFTER_DP,
        "n = 10,000",
        1e3 * after.applyAsDouble("afterDp 10000") / Sweeps.AFTER_DP,
        "ms",
        15);
  }
}
