package dev.opthash.conformance;

import static dev.opthash.solver.Variant.BIT_PRICE;
import static dev.opthash.solver.Variant.MEDIAN;
import static dev.opthash.solver.Variant.MULTIPLICITIES;

import dev.opthash.solver.Centre;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Variant;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The problems that the kit poses to a backend that declares {@linkplain Variant variants}. */
final class VariantCases {
  /** Every set of variants that a problem can have. Multiplicities need the median. */
  static final List<Set<Variant>> COMBINATIONS =
      List.of(
          Set.of(MEDIAN),
          Set.of(BIT_PRICE),
          Set.of(MEDIAN, BIT_PRICE),
          Set.of(MEDIAN, MULTIPLICITIES),
          Set.of(MEDIAN, BIT_PRICE, MULTIPLICITIES));

  private static final long TOP = Long.MAX_VALUE;

  private VariantCases() {}

  /** A problem of the paper's with variants added, at a price at which bits and errors compete. */
  static Problem tame(Problem plain, Set<Variant> variants, long seed) {
    Random random = new Random(new SplittableRandom(~seed).nextLong());
    Problem roomy = random.nextInt(4) == 0 ? Cases.withBuckets(plain, plain.size()) : plain;
    double together = plain.cost(plain.scheme(new int[plain.size()])).objective();
    double price = (together > 0 ? together : 1) / plain.size() / (1 << random.nextInt(6));
    int[] multiplicities = random.ints(plain.size(), 1, 6).toArray();
    return with(roomy, variants, price, 3 * random.nextInt(2), multiplicities);
  }

  /** The same with any price from 10⁻¹² to 10²⁰, and multiplicities that reach their limit. */
  static Problem wild(Problem plain, Set<Variant> variants, long seed) {
    Random random = new Random(new SplittableRandom(~seed).nextLong());
    Problem roomy = random.nextInt(4) == 0 ? Cases.withBuckets(plain, plain.size()) : plain;
    int maxMultiplicity = Integer.MAX_VALUE / plain.size();
    int[] multiplicities =
        IntStream.range(0, plain.size())
            .map(key -> Math.max(1, maxMultiplicity >> (10 * random.nextInt(4))))
            .toArray();
    return with(
        roomy,
        variants,
        Math.pow(10, random.nextInt(-12, 21)),
        40 * random.nextInt(2),
        multiplicities);
  }

  /** Corners that any exact backend should prove. */
  static List<Problem> corners(Set<Variant> variants) {
    return List.of(
        corner(variants, 1, 2, 8, 7),
        corner(variants, 2, 2, 8, 4, 4, 4),
        corner(variants, 3, 2, 0, 0, 0, 0),
        corner(variants, 1, 2, 8, 0, 5, 30),
        corner(variants, 2, 1, 0, 1, 1, 10, 21),
        corner(variants, Integer.MAX_VALUE, 3, 2, 0, 1, 9, 40),
        corner(variants, 2, 2, 1, TOP, TOP - 1, TOP - 20, TOP - 23),
        corner(variants, 2, 1e12, 8, 0, 5, 9, 30),
        corner(variants, 2, 1e-12, 8, 0, 5, 9, 30));
  }

  /** Corners whose optimum is tiny beside their largest numbers. */
  static List<Problem> strainedCorners(Set<Variant> variants) {
    return List.of(
        corner(variants, 3, 0.5, 1, 0, 3, TOP - 9, TOP - 2, TOP),
        corner(variants, 2, 1e100, 0, 0, 5, 9, 30),
        corner(variants, 4, 1e-100, 8, 0, 5, 5, 30));
  }

  private static Problem corner(
      Set<Variant> variants, int buckets, double price, double bitsPerBucket, long... counts) {
    int[] multiplicities = IntStream.range(0, counts.length).map(key -> 1 + key * key).toArray();
    return with(
        Problem.builder(counts).buckets(buckets).build(),
        variants,
        price,
        bitsPerBucket,
        multiplicities);
  }

  /** Multiplicities take the place of features. */
  private static Problem with(
      Problem plain,
      Set<Variant> variants,
      double price,
      double bitsPerBucket,
      int[] multiplicities) {
    Problem.Builder parts =
        Cases.copy(plain)
            .centre(variants.contains(MEDIAN) ? Centre.MEDIAN : Centre.MEAN)
            .bitPrice(variants.contains(BIT_PRICE) ? price : 0)
            .bitsPerBucket(bitsPerBucket);
    if (variants.contains(MULTIPLICITIES)) {
      parts.features(new double[plain.size()][0]).lambda(1).multiplicities(multiplicities);
    }
    return parts.build();
  }
}
