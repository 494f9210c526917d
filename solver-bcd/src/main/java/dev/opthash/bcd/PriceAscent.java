package dev.opthash.bcd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Looks for the prices that make {@link CentreBound} highest.
 *
 * <p>A crowd of probes each follows a bucket of low value downhill. They share the b buckets by a
 * soft minimum of their values. A key that these cover less than once gets dearer, and one that
 * they cover more often gets cheaper. Nothing here has to be right for the bound to be valid.
 */
final class PriceAscent {
  private static final int PROBES_A_BUCKET = 12;
  private static final int ROUNDS = 400;
  private static final double STEP = 0.3;
  private static final double MOMENTUM = 0.8;
  private static final double FIRST_SOFTNESS = 0.15;
  private static final double LAST_SOFTNESS = 0.01;

  private final class Probe {
    final double[] centre = new double[keys.dimensions];
    final int[] members = new int[keys.size + 1];
    int wanted;
    int size;
    double value;

    void scatter() {
      int key = random.nextInt(keys.size);
      System.arraycopy(keys.features, key * centre.length, centre, 0, centre.length);
      wanted =
          (int)
              Math.max(
                  1, Math.min(keys.size, sizeNear[key] * Math.exp(0.4 * random.nextGaussian())));
    }

    /** Takes the cheapest keys around its centre, then moves the centre and the size. */
    void step() {
      for (int key = 0; key < keys.size; key++) {
        costs[key] = 2.0 * wanted * keys.squaredDistance(key, centre) - prices[key];
      }
      System.arraycopy(costs, 0, scratch, 0, keys.size);
      double dearest = Selection.select(scratch, keys.size, wanted - 1);
      size = 0;
      for (int key = 0; key < keys.size && size < wanted; key++) {
        members[size] = key;
        size += costs[key] <= dearest ? 1 : 0;
      }
      Arrays.fill(centre, 0);
      for (int at = 0; at < size; at++) {
        for (int d = 0; d < centre.length; d++) {
          centre[d] += keys.features[members[at] * centre.length + d] / size;
        }
      }
      double scatter = 0;
      value = 0;
      for (int at = 0; at < size; at++) {
        scatter += keys.squaredDistance(members[at], centre);
        value -= prices[members[at]];
      }
      value += 2.0 * size * scatter;
      int change = 1 + random.nextInt(1 + size / 30);
      wanted =
          Math.max(
              1, Math.min(keys.size, dearest + 2 * scatter < 0 ? size + change : size - change));
    }
  }

  private final Keys keys;
  private final SplittableRandom random = new SplittableRandom(0);
  private final double[] prices;
  private final double[] costs;
  private final double[] scratch;
  private final int[] sizeNear;
  private final double bucketCost;

  PriceAscent(Keys keys, int[] assignment) {
    this.keys = keys;
    Partition partition = new Partition(keys, assignment);
    // What each key adds to its bucket. These sum to twice the error.
    prices =
        IntStream.range(0, keys.size)
            .mapToDouble(key -> partition.similarityRise(key, assignment[key]))
            .toArray();
    sizeNear = IntStream.of(assignment).map(partition::size).toArray();
    bucketCost = DoubleStream.of(prices).sum() / 2 / keys.buckets;
    costs = new double[keys.size];
    scratch = new double[keys.size];
  }

  double[] run(BooleanSupplier stop) {
    List<Probe> probes =
        Stream.generate(Probe::new)
            .limit(PROBES_A_BUCKET * (keys.buckets + 2L))
            .collect(Collectors.toCollection(ArrayList::new));
    probes.forEach(Probe::scatter);
    double[] momentum = new double[keys.size];
    for (int round = 0; round < ROUNDS && bucketCost > 0 && !stop.getAsBoolean(); round++) {
      double softness =
          bucketCost
              * FIRST_SOFTNESS
              * Math.pow(LAST_SOFTNESS / FIRST_SOFTNESS, (double) round / ROUNDS);
      probes.forEach(Probe::step);
      probes.sort(Comparator.comparingDouble(probe -> probe.value));
      double[] cover = cover(probes, softness);
      for (int key = 0; key < keys.size; key++) {
        momentum[key] = MOMENTUM * momentum[key] + Math.max(-3, 1 - cover[key]);
        prices[key] += STEP * softness / sizeNear[key] * momentum[key];
      }
      // Probes that have met, or that found nothing, look elsewhere.
      for (int at = 1; at < probes.size(); at++) {
        if (probes.get(at).value == probes.get(at - 1).value
            || random.nextInt(20 * probes.size()) < at) {
          probes.get(at).scatter();
        }
      }
    }
    return prices;
  }

  private double[] cover(List<Probe> probes, double softness) {
    double[] weights =
        probes.stream()
            .mapToDouble(probe -> Math.exp((probes.get(0).value - probe.value) / softness))
            .toArray();
    double share = keys.buckets / DoubleStream.of(weights).sum();
    double[] cover = new double[keys.size];
    for (int at = 0; at < weights.length; at++) {
      Probe probe = probes.get(at);
      for (int member = 0; member < probe.size; member++) {
        cover[probe.members[member]] += share * weights[at];
      }
    }
    return cover;
  }
}
