package dev.opthash.conformance;

import dev.opthash.solver.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * A problem of many buckets whose optimum is known by construction. Its keys are the corners of 100
 * unit squares, which lie at least 1.5 apart. The corners of one square have one count.
 *
 * <p>A key in a bucket of c pays at least g(c), the squared distances to its c − 1 nearest keys.
 * That is 0, 1, 2 and 4 up to c = 4, and at least 2.25 more for each key after. So g(c) + 24 / c is
 * never below 10. Over all keys, 1 / c adds up to at most 100 buckets, so the similarity error is
 * at least 400 · 10 − 24 · 100 = 1,600. A bucket for each square has just that, and no estimation
 * error.
 */
final class Planted {
  static final double OPTIMUM = 0.5 * 1_600;

  private static final int SQUARES_PER_SIDE = 10;

  private record Key(long count, double x, double y) {}

  private Planted() {}

  static Problem problem(long seed) {
    Random random = new Random(seed);
    List<Key> keys = new ArrayList<>();
    for (int row = 0; row < SQUARES_PER_SIDE; row++) {
      double shift = random.nextInt(16) / 8.0;
      for (int column = 0; column < SQUARES_PER_SIDE; column++) {
        long count = 1L + random.nextInt(3);
        for (int corner = 0; corner < 4; corner++) {
          keys.add(new Key(count, 2.5 * column + shift + (corner & 1), 2.5 * row + (corner >> 1)));
        }
      }
    }
    Collections.shuffle(keys, random);
    return Problem.builder(keys.stream().mapToLong(Key::count).toArray())
        .features(keys.stream().map(key -> new double[] {key.x, key.y}).toArray(double[][]::new))
        .buckets(SQUARES_PER_SIDE * SQUARES_PER_SIDE)
        .lambda(0.5)
        .build();
  }
}
