package dev.opthash.benchmarks;

import dev.opthash.learn.Learner;
import dev.opthash.learn.Prefix;
import dev.opthash.sketch.Classifier;
import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Queries of keys that the prefix lacks, in the paper's static sketch with text features. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class ClassifiedQueries {
  static final int KEYS = 300_000;

  @Param Classifier classifier;

  private String[] unseen;
  private Sketch sketch;

  @Setup
  public void learn() {
    String[] pairs = Data.gcidePairs();
    Prefix prefix = Data.firstTenth(pairs);
    sketch =
        new Learner()
            .withMemory(Data.MEMORY)
            .withMode(Mode.STATIC)
            .withRatio(0.03)
            .withClassifier(classifier)
            .learn(prefix);
    int seen = prefix.size();
    unseen =
        Stream.of(pairs).filter(key -> prefix.add(key) >= seen).limit(KEYS).toArray(String[]::new);
  }

  @Benchmark
  public double query() {
    double sum = 0;
    for (String key : unseen) {
      sum += sketch.estimate(key);
    }
    return sum;
  }
}
