package dev.opthash.examples;

import dev.opthash.learn.Learner;
import dev.opthash.learn.Prefix;
import dev.opthash.sketch.ConcurrentSketch;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.TopKey;
import dev.opthash.solver.BackendInfo;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/** The manual's short programs. */
public final class CountWords {
  private CountWords() {}

  public static void main(String[] args) throws IOException {
    List<String> words =
        IntStream.rangeClosed(1, 100_000)
            .mapToObj(row -> "word " + 100_000 / (1 + row * 7919L % 100_000))
            .toList();
    Path file = Files.createTempFile("words", ".sketch");
    System.out.println(count(words.subList(0, 10_000), words.subList(10_000, words.size()), file));
    System.out.println(countWithNoPrefix(words, file));
    Files.delete(file);
    System.out.println(solve());
    System.out.println("backends: " + Solvers.list().stream().map(BackendInfo::name).toList());
  }

  static String count(List<String> monday, List<String> week, Path file) throws IOException {
    Prefix prefix = new Prefix();
    monday.forEach(prefix::add);
    Sketch sketch = new Learner().withMemory(4_000).learn(prefix);

    week.forEach(sketch::update);
    double estimate = sketch.estimate("word 1");
    long atMost = sketch.upperBound("word 1");
    sketch.save(file);
    return "word 1: " + estimate + ", at most " + atMost + ", of " + Sketch.load(file).total();
  }

  static String countWithNoPrefix(List<String> week, Path file) throws IOException {
    Sketch sketch = Sketch.create(120_000, 100);
    week.forEach(sketch::update);
    double estimate = sketch.estimate("word 1");
    long atMost = sketch.upperBound("word 1");
    List<TopKey> heaviest = sketch.top(10);
    sketch.save(file);
    return estimate + ", at most " + atMost + "; " + heaviest;
  }

  static Sketch countOnThreads(List<String> words, Path file) throws IOException {
    ConcurrentSketch shared = ConcurrentSketch.of(Sketch.create(120_000, 100));
    words.parallelStream().forEach(shared::update);
    shared.save(file);

    Sketch collected = words.parallelStream().collect(Sketch.collector(120_000, 100));
    return collected;
  }

  static String solve() {
    Problem problem = Problem.builder(1, 1, 10, 21).buckets(2).build();
    SolveOptions options = SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(5));
    Solution solution = Solvers.chain("dp", "bcd").solve(problem, options);
    Sketch sketch = Sketch.of(List.of("a", "b", "c", "d"), solution.scheme());
    return "objective " + solution.objective() + ", d: " + sketch.estimate("d");
  }
}
