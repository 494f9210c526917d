package dev.opthash.sketch.internal.packed;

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
  /** In place of a bucket, for a key that the check bits turn away. */
  public static final int ABSENT = -1;

  /** The errors over all keys that were packed. */
  public record Errors(double average, double weighted, long largest) {}

  private final ByteBuffer file;
  private final int ribbons;
  private final TablePlan plan;
  private final Directory directory;
  private final Errors errors;

  PackedTable(ByteBuffer file, int ribbons, TablePlan plan, Directory directory, Errors errors) {
    this.file = file;
    this.ribbons = ribbons;
    this.plan = plan;
    this.directory = directory;
    this.errors = errors;
  }

  /** Whether keys of this hash's shard are known by their two hashes together. */
  public boolean needsSecondHash(long hash) {
    return directory.collides(plan.shardOf(hash));
  }

  /** The buckets of the scheme that a key with this hash is in. */
  public Buckets buckets(long hash) {
    return plan.codebookOf(hash).buckets();
  }

  /**
   * A key's bucket among {@link #buckets}, or {@link #ABSENT}.
   *
   * @param identity the key's hash, XOR its second hash if {@link #needsSecondHash} says so
   */
  public int bucketOf(long hash, long identity) {
    int shard = plan.shardOf(hash);
    if (plan.checkBits > 0 && !passesCheck(shard, identity)) {
      return ABSENT;
    }
    CodeTree tree = plan.codebookOf(hash).tree();
    int code = ribbons + directory.offset(shard, Shard.CODE);
    int codeLength = directory.length(shard, Shard.CODE);
    long codeState = Ribbon.first(identity, directory.seed(shard, Shard.CODE));
    int filter = ribbons + directory.offset(shard, Shard.FILTER);
    int filterLength = directory.length(shard, Shard.FILTER);
    long filterState = Ribbon.first(identity, directory.seed(shard, Shard.FILTER));
    int node = tree.root;
    while (node >= 0) {
      int turn =
          Ribbon.passes(file, filter, filterLength, tree.filterBits[node], filterState)
              ? Ribbon.bit(file, code, codeLength, codeState)
              : 0;
      node = tree.children[2 * node + turn];
      codeState = Ribbon.next(codeState);
      filterState = Ribbon.next(filterState);
    }
    return ~node;
  }

  private boolean passesCheck(int shard, long identity) {
    return Ribbon.isZero(
        file,
        ribbons + directory.offset(shard, Shard.CHECK),
        directory.length(shard, Shard.CHECK),
        plan.checkBits,
        Ribbon.first(identity, directory.seed(shard, Shard.CHECK)));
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

  public Errors errors() {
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
    double[] chances = codebook.tree().chancesOfAbsentKeys();
    return IntStream.range(0, chances.length)
        .mapToDouble(
            bucket ->
                chances[bucket] * ofEstimate.applyAsDouble(codebook.buckets().estimate()[bucket]))
        .sum();
  }
}
