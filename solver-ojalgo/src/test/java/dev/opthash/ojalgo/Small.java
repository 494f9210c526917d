package dev.opthash.ojalgo;

import dev.opthash.solver.Capability;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.milp.MilpBackend;
import dev.opthash.solver.milp.MilpSearch;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Problems that are small enough to enumerate. */
final class Small {
  private Small() {}

  /** Two buckets, and counts of a size that goes from 10 to 10^18 with the seed. */
  static Problem problem(int keys, int seed) {
    Random random = new Random(seed);
    long most = (long) Math.pow(10, 1 + seed % 18);
    double[][] features = new double[keys][];
    for (int key = 0; key < keys; key++) {
      features[key] = random.doubles(2, 0, Math.sqrt((double) most)).toArray();
    }
    return Problem.builder(random.longs(keys, 1, most).toArray())
        .features(features)
        .buckets(2)
        .lambda(new double[] {0.3, 1, 0.9, 0, 0.5}[seed % 5])
        .build();
  }

  /** Every scheme in two buckets, the best first. */
  static List<Scheme> schemes(Problem problem) {
    return IntStream.range(0, 1 << (problem.size() - 1))
        .mapToObj(
            set ->
                problem.scheme(
                    IntStream.range(0, problem.size()).map(key -> (set >> key) & 1).toArray()))
        .sorted(Comparator.comparingDouble(scheme -> problem.cost(scheme).objective()))
        .toList();
  }

  /** Runs a search as if it were a backend. */
  static Solution solve(
      Problem problem, SolveOptions options, Function<MilpSearch, StopReason> body) {
    MilpBackend backend =
        new MilpBackend() {
          @Override
          public String name() {
            return "test";
          }

          @Override
          public Set<Capability> capabilities() {
            return Set.of();
          }

          @Override
          public void load() throws ClassNotFoundException {
            new OjAlgoBackend().load();
          }

          @Override
          protected StopReason solve(MilpSearch search) {
            return body.apply(search);
          }
        };
    return Solvers.of(backend).solve(problem, options);
  }
}
