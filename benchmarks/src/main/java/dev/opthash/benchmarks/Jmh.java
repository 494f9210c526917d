package dev.opthash.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs JMH on benchmarks in which one call is a whole pass, each in a JVM of its own. */
final class Jmh {
  private Jmh() {}

  /**
   * Runs the methods three times over, and takes the median of the rounds. A machine's speed drifts
   * over minutes, and one round could measure a benchmark and its peer at different speeds.
   */
  static ToDoubleFunction<String> inRounds(
      Class<?> benchmarks, String methods, int warmUps, int calls) throws RunnerException {
    List<ToDoubleFunction<String>> rounds = new ArrayList<>();
    for (int round = 0; round < 3; round++) {
      rounds.add(seconds(benchmarks, methods, warmUps, calls, "3g"));
    }
    return name ->
        rounds.stream().mapToDouble(round -> round.applyAsDouble(name)).sorted().toArray()[1];
  }

  /** The median seconds of a call, by the method's name followed by its parameters' values. */
  static ToDoubleFunction<String> seconds(
      Class<?> benchmarks, String methods, int warmUps, int calls, String heap)
      throws RunnerException {
    List<String> flags = new ArrayList<>(List.of("-Xmx" + heap));
    for (String name : System.getProperties().stringPropertyNames()) {
      if (name.startsWith("opthash.")) {
        flags.add("-D" + name + "=" + System.getProperty(name));
      }
    }
    Map<String, Double> medians = new HashMap<>();
    for (RunResult run :
        new Runner(
                new OptionsBuilder()
                    .include(benchmarks.getName() + "\\.(" + methods + ")$")
                    .mode(Mode.SingleShotTime)
                    .timeUnit(TimeUnit.SECONDS)
                    .warmupIterations(warmUps)
                    .measurementIterations(calls)
                    .forks(1)
                    .jvmArgs(flags.toArray(String[]::new))
                    .shouldFailOnError(true)
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .run()) {
      StringJoiner name = new StringJoiner(" ").add(run.getPrimaryResult().getLabel());
      run.getParams().getParamsKeys().forEach(key -> name.add(run.getParams().getParam(key)));
      medians.put(name.toString(), run.getPrimaryResult().getStatistics().getPercentile(50));
    }
    return name -> requireNonNull(medians.get(name), name);
  }
}
