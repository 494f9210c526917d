package dev.opthash.sketch.internal.packed;

import dev.opthash.sketch.internal.bits.KeyHash;
import java.nio.ByteBuffer;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A table that is open for lookups. Immutable.
 *
 * <p>A key's hash picks a shard and a scheme from the {@link TablePlan}. The key then goes down
 * that scheme's {@link CodeTree}, and reads each turn from the shard's {@link Ribbon ribbons},
 * until it reaches its bucket. A bucket of n(j) keys among n is about log₂(n / n(j)) bits away, so
 * the whole takes little more than the entropy of the keys' buckets.
 */
public final class PackedTable {

  /** The errors over all keys that were packed. */
  public record TableErrors(double average, double weighted, long largest) {}

  private final ByteBuffer file;
  private final ByteBuffer ribbons;
  private final TablePlan plan;
  private final ShardEntry[] directory;
  private final TableErrors errors;
  private final Decoder first;
  private final Decoder second;
  private final int checkBits;

  PackedTable(
      ByteBuffer file,
      ByteBuffer ribbons,
      TablePlan plan,
      ShardEntry[] directory,
      TableErrors errors) {
    this.file = file;
    this.ribbons = ribbons;
    this.plan = plan;
    this.directory = directory;
    this.errors = errors;
    first = new Decoder(ribbons, plan.first);
    second = plan.secondShare == 0 ? first : new Decoder(ribbons, plan.second);
    checkBits = plan.checkBits;
  }

  /** Which of a bucket's counts a lookup wants. */
  public enum Answer {
    LEAST,
    ESTIMATE,
    GREATEST
  }

  public ShardEntry shardOf(long hash) {
    return directory[KeyHash.scale(hash, directory.length)];
  }

  /**
   * One of the counts of a key's bucket, or 0 if the check bits turn the key away.
   *
   * @param identity the key's hash, XOR its second hash if its shard collides
   */
  public long lookUp(Answer answer, ShardEntry shard, long hash, long identity) {
    if (checkBits > 0
        && !Ribbon.isZero(
            ribbons,
            shard.checkOffset(),
            shard.checkLength(),
            checkBits,
            Ribbon.state(identity, shard.checkSalt()))) {
      return 0;
    }
    Decoder decoder = plan.takesSecondScheme(hash) ? second : first;
    Buckets buckets = decoder.buckets();
    long[] counts =
        answer == Answer.ESTIMATE
            ? buckets.estimate()
            : answer == Answer.LEAST ? buckets.least() : buckets.greatest();
    return counts[decoder.bucketOf(shard, identity)];
  }

  /** A copy of the whole file. */
  public byte[] toBytes() {
    byte[] bytes = new byte[file.capacity()];
    file.get(0, bytes);
    return bytes;
  }

  public int bytes() {
    return file.capacity();
  }

  public int keys() {
    return plan.keys;
  }

  public int checkBits() {
    return plan.checkBits;
  }

  /** The number of buckets, in the finer scheme if there are two. */
  public int bucketCount() {
    return Math.max(plan.first.buckets().size(), plan.second.buckets().size());
  }

  public TableErrors errors() {
    return errors;
  }

  /**
   * The mean of some function of the estimate, over keys that were not packed. Its value at 0 must
   * be 0.
   */
  public double meanOverAbsentKeys(LongToDoubleFunction ofEstimate) {
    double share = (double) plan.secondShare / TablePlan.SHARE_PARTS;
    double mean = (1 - share) * mean(plan.first, ofEstimate);
    if (share > 0) {
      mean += share * mean(plan.second, ofEstimate);
    }
    return Math.scalb(mean, -plan.checkBits);
  }

  private static double mean(Codebook codebook, LongToDoubleFunction ofEstimate) {
    double[] chances = codebook.tree().chancesOfBuckets();
    return IntStream.range(0, chances.length)
        .mapToDouble(
            bucket ->
                chances[bucket] * ofEstimate.applyAsDouble(codebook.buckets().estimate()[bucket]))
        .sum();
  }
}
