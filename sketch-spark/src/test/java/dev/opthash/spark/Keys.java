package dev.opthash.spark;

import dev.opthash.learn.FinishedCounts;
import dev.opthash.learn.Learner;
import dev.opthash.learn.Prefix;
import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.apache.spark.sql.SparkSession;

/** A seeded stream of skewed keys, in which row i is the same on every machine. */
final class Keys {
  private Keys() {}

  static String at(long row) {
    return "key " + (long) Math.pow(50_000, new SplittableRandom(row).nextDouble());
  }

  static List<String> between(long from, long to) {
    return LongStream.range(from, to).mapToObj(Keys::at).toList();
  }

  static Sketch learned(Mode mode) {
    Prefix prefix = new Prefix();
    between(-5000, 0).forEach(prefix::add);
    return new Learner().withMode(mode).withMemory(4000).learn(prefix);
  }

  /** A copy of the sketch with these keys counted in this process. */
  static Sketch counted(Sketch sketch, List<String> keys) {
    Sketch copy = Sketch.fromBytes(sketch.toBytes());
    keys.forEach(copy::update);
    return copy;
  }

  static FinishedCounts finished(List<String> keys) {
    FinishedCounts counts = new FinishedCounts();
    keys.forEach(counts::add);
    return counts;
  }

  /** The long key that has this hash. It undoes each step of SplitMix64's mixer. */
  static long withHash(long hash) {
    long x = (hash ^ hash >>> 31 ^ hash >>> 62) * 0x319642B2D24D8EC3L;
    x = (x ^ x >>> 27 ^ x >>> 54) * 0x96DE1B173F119089L;
    return (x ^ x >>> 30 ^ x >>> 60) - 0x9E3779B97F4A7C15L;
  }

  /** Reached from this machine alone. */
  static SparkSession.Builder session() {
    return SparkSession.builder()
        .config("spark.sql.extensions", "dev.opthash.spark.OpthashExtensions")
        .config("spark.ui.enabled", false)
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.sql.shuffle.partitions", 2);
  }

  /** With the serializer that refuses most: Kryo, for only the classes that Spark registers. */
  static SparkSession.Builder strictSession() {
    return session()
        .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
        .config("spark.kryo.registrationRequired", true);
  }
}
