package drill;

import dev.opthash.learn.FinishedCounts;
import dev.opthash.learn.Learner;
import dev.opthash.learn.Packer;
import dev.opthash.learn.Prefix;
import dev.opthash.sketch.Classifier;
import dev.opthash.sketch.CountTable;
import dev.opthash.sketch.Mode;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.Status;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** Solves, packs and learns on the common pool, whose threads cannot see into a Spring Boot jar. */
@SpringBootApplication
public class SpringBootDrill {
  public static void main(String[] args) throws Exception {
    SpringApplication.run(SpringBootDrill.class, args).close();
    // Waiting on the pool's own task might run it on this thread instead.
    FutureTask<Void> drill = new FutureTask<>(SpringBootDrill::drill, null);
    ForkJoinPool.commonPool().execute(drill);
    drill.get();
  }

  private static void drill() {
    check(
        "this thread's context class loader does not see opthash",
        Thread.currentThread()
                .getContextClassLoader()
                .getResource("dev/opthash/solver/Solvers.class")
            == null);

    Problem four = Problem.builder(1, 1, 10, 21).buckets(2).build();
    check("dp solves", Solvers.chain("dp").solve(four).objective() == 11);
    check("auto proves", Solvers.auto().solve(four).status() == Status.OPTIMAL);

    // A proof on so many keys needs the priced lists, which are a service too.
    Problem forty = Problem.builder(new Random(1).longs(40, 1, 500).toArray()).buckets(8).build();
    for (String library : List.of("highs", "scip", "cpsat")) {
      check(
          library + " proves four keys",
          Solvers.chain(library).solve(four).status() == Status.OPTIMAL);
      check(
          "its stage proves forty",
          Solvers.chain("dp", library).solve(forty).status() == Status.OPTIMAL);
    }

    FinishedCounts counts = new FinishedCounts();
    Prefix prefix = new Prefix();
    for (int rank = 1; rank <= 2_000; rank++) {
      counts.add("word " + rank, 100_000 / rank);
      prefix.add("word " + rank, 100_000 / rank);
    }
    CountTable table = new Packer().withMemory(1_000).pack(counts);
    check(
        "a packer fits a table to its memory",
        table.info().averageError() > 0
            && table.info().bytes() <= 1_000
            && table.upperBound("word 2") >= 50_000);
    Learner learner =
        new Learner().withMode(Mode.STATIC).withMemory(4_000).withClassifier(Classifier.CART);
    check(
        "a learner trains a classifier",
        learner.learn(prefix).info().classifier() == Classifier.CART);
  }

  private static void check(String claim, boolean holds) {
    if (!holds) {
      throw new IllegalStateException("it is not true that " + claim);
    }
    System.out.println("ok: " + claim);
  }
}
