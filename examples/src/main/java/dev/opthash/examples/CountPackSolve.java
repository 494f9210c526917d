package dev.opthash.examples;

import dev.opthash.learn.FinishedCounts;
import dev.opthash.learn.Learner;
import dev.opthash.learn.Packer;
import dev.opthash.learn.Prefix;
import dev.opthash.sketch.Classifier;
import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.Solvers;
import java.util.stream.IntStream;

/** Counts, packs and solves. With the argument {@code classify}, it also trains a classifier. */
public final class CountPackSolve {
  private CountPackSolve() {}

  public static void main(String[] arguments) {
    Sketch sketch = Sketch.create(4_000);
    FinishedCounts counts = new FinishedCounts();
    Prefix prefix = new Prefix();
    for (int rank = 1; rank <= 100; rank++) {
      sketch.update("word " + rank, 1_000 / rank);
      counts.add("word " + rank, 1_000 / rank);
      prefix.add("word " + rank, 1_000 / rank);
    }
    System.out.println("counted " + sketch.estimate("word 2"));
    System.out.println("packed " + new Packer().pack(counts).estimate("word 2"));

    long[] twelve = IntStream.range(0, 12).mapToLong(key -> 5 + key * key % 17).toArray();
    Solution solution =
        Solvers.chain("gaps,dp,bcd,ojalgo").solve(Problem.builder(twelve).buckets(3).build());
    System.out.println("solved " + solution.status());

    if (arguments.length > 0 && arguments[0].equals("classify")) {
      Learner learner =
          new Learner().withMode(Mode.STATIC).withMemory(2_000).withClassifier(Classifier.CART);
      System.out.println("classified by " + learner.learn(prefix).info().classifier());
    }
  }
}
