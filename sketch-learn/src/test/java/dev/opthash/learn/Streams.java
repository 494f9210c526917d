package dev.opthash.learn;

import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import dev.opthash.solver.Solvers;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Seeded streams of skewed keys, some of which come only after the prefix. */
final class Streams {
  record Row(String key, long weight) {}

  private Streams() {}

  /** Weights are all 1, or spread over many powers of two, by the seed. */
  static List<Row> rows(long seed, int length, int shift) {
    Random random = new Random(seed * 31 + shift);
    int bits = new int[] {0, 0, 14, 22, 40}[Math.floorMod(seed, 5)];
    return Stream.generate(
            () ->
                new Row(
                    "ké y." + (shift + (int) Math.pow(3000, random.nextDouble())),
                    (long) Math.pow(2, bits * random.nextDouble())))
        .limit(length)
        .toList();
  }

  static Prefix prefix(List<Row> rows) {
    Prefix prefix = new Prefix();
    rows.forEach(row -> prefix.add(row.key(), row.weight()));
    return prefix;
  }

  static Sketch counted(Sketch sketch, List<Row> rows) {
    rows.forEach(row -> sketch.update(row.key(), row.weight()));
    return sketch;
  }

  static Learner learner(Mode mode, long memory) {
    return new Learner().withMode(mode).withMemory(memory).withSolver(Solvers.chain("dp"));
  }
}
