package dev.opthash.conformance;

import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solver;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.Variant;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.LongStream;

/** Checks chains against exact search on many small seeded problems. See conformance-tests/soak. */
public final class Soak {
  /** After a chain's name, it asks for that formulation, which so few keys would not get. */
  private static final String COLUMNS = "/columns";

  private static final List<String> LIBRARIES = List.of("highs", "scip", "cpsat", "ojalgo");
  private static final SolveOptions OPTIONS =
      SolveOptions.defaults().withThreads(1).withTimeLimit(Duration.ofSeconds(10));

  private Soak() {}

  /** With no arguments the full soak, and else: the number of seeds, the first, and chains. */
  public static void main(String[] args) {
    long faults =
        args.length == 0
            ? run(100_000, 0, List.of("dp", "bcd", "bound", "no-library", "colgen", "auto"))
                + run(1_000, 0, LIBRARIES)
                + run(5_000, 0, LIBRARIES.stream().map(name -> name + COLUMNS).toList())
                + middle(500, 0)
            : args[2].equals("middle")
                ? middle(Long.parseLong(args[0]), Long.parseLong(args[1]))
                : run(
                    Long.parseLong(args[0]),
                    Long.parseLong(args[1]),
                    List.of(args).subList(2, args.length));
    System.exit(faults == 0 ? 0 : 1);
  }

  /** Three in five have features of mixed scale, and the others wild or tame numbers. */
  static Problem problem(long seed) {
    int keys = 6 + Math.floorMod(seed, 3);
    return switch (Math.floorMod(seed, 5)) {
      case 0 -> Cases.tame(seed, keys);
      case 1 -> Cases.wild(seed, keys);
      default -> MixedScales.of(seed, keys);
    };
  }

  /** The seed's problem with some variants added, and in one case of three a wild price. */
  static Problem variant(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Set<Variant> variants =
        VariantCases.COMBINATIONS.get(random.nextInt(VariantCases.COMBINATIONS.size()));
    return random.nextInt(3) == 0
        ? VariantCases.wild(problem(seed), variants, seed)
        : VariantCases.tame(problem(seed), variants, seed);
  }

  private static final class Tally {
    final String name;
    final Solver solver;
    final SolveOptions options;
    final LongAdder problems = new LongAdder();
    final LongAdder skipped = new LongAdder();
    final LongAdder proofs = new LongAdder();
    final LongAdder faults = new LongAdder();
    final DoubleAdder seconds = new DoubleAdder();

    Tally(String chain) {
      name = chain;
      solver = Solvers.chain(chain.replace(COLUMNS, ""));
      options = chain.endsWith(COLUMNS) ? OPTIONS.withFormulation(Formulation.COLUMNS) : OPTIONS;
    }

    void check(long seed, Problem problem, double optimum) {
      Solution solution = solver.solve(problem, options.withSeed(seed));
      Verdict verdict = Verdict.of(problem, solution, optimum);
      problems.increment();
      skipped.add(solution.stopReason() == StopReason.SKIPPED ? 1 : 0);
      proofs.add(verdict.proved() ? 1 : 0);
      seconds.add(solution.seconds());
      if (!verdict.faults().isEmpty()) {
        faults.increment();
        System.out.printf(
            "%s, seed %d: %s on %s%n", name, seed, verdict.faults(), Cases.describe(problem));
      }
    }
  }

  private static long middle(long seeds, long firstSeed) {
    SolveOptions brief = OPTIONS.withTimeLimit(Duration.ofSeconds(1));
    List<MiddleSizes> checks =
        LongStream.range(firstSeed, firstSeed + seeds)
            .parallel()
            .mapToObj(
                seed ->
                    MiddleSizes.check(
                        seed,
                        brief,
                        List.of(
                            "dp,bcd,colgen",
                            "bcd-paper",
                            "no-library",
                            LIBRARIES.get(Math.floorMod(seed / 10, 4))),
                        true))
            .toList();
    List<String> faults = checks.stream().flatMap(check -> check.faults().stream()).toList();
    faults.forEach(System.out::println);
    System.out.printf(
        Locale.ROOT,
        "middle   %,d problems, %,d faults, a median gap of %.4f%%%n",
        seeds,
        faults.size(),
        100 * checks.stream().mapToDouble(MiddleSizes::gap).sorted().toArray()[checks.size() / 2]);
    return faults.size();
  }

  private static long run(long seeds, long firstSeed, List<String> chains) {
    List<Tally> tallies = chains.stream().map(Tally::new).toList();
    LongStream.range(firstSeed, firstSeed + seeds)
        .parallel()
        .forEach(
            seed -> {
              if (seed % 50 == 0) {
                Fractional given = Fractional.of(seed / 50);
                tallies.forEach(tally -> tally.check(seed, given.problem(), given.optimum()));
              }
              for (Problem problem :
                  seed % 2 == 0 ? List.of(problem(seed), variant(seed)) : List.of(problem(seed))) {
                double optimum = Exhaustive.optimum(problem);
                tallies.forEach(tally -> tally.check(seed, problem, optimum));
              }
            });
    for (Tally tally : tallies) {
      System.out.printf(
          Locale.ROOT,
          "%-14s %,d problems, %,d skipped, %,d proved, %,d with a fault, %.0f s%n",
          tally.name,
          tally.problems.sum(),
          tally.skipped.sum(),
          tally.proofs.sum(),
          tally.faults.sum(),
          tally.seconds.sum());
    }
    return tallies.stream().mapToLong(tally -> tally.faults.sum()).sum();
  }
}
