package dev.opthash.sketch.internal.packed;

import dev.opthash.sketch.internal.bits.BitReader;
import dev.opthash.sketch.internal.bits.BitWriter;
import dev.opthash.sketch.internal.bits.KeyHash;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/**
 * All that is decided about a table before any key is stored. It is the start of the table's file.
 *
 * <p>Keys are split by the top bits of their hashes into shards, which are built apart.
 *
 * <p>Schemes come in steps of size. Giving the keys of count 2 a bucket of their own may double a
 * table, so no one scheme need come near a budget. A table may therefore have a second, finer
 * scheme for a share of the keys, which the low bits of their hashes pick. Its size and its error
 * then lie on the straight line between those of the two schemes.
 */
public final class TablePlan {
  public static final int MAX_CHECK_BITS = 32;

  /** The second scheme's share is counted in this many parts. */
  static final int SHARE_PARTS = 1 << 16;

  /**
   * A shard's {@link Load}. Larger ones need more attempts, and smaller ones more of the directory.
   */
  private static final int SQUARES_PER_SHARD = 15_000;

  /** A shard of keys that need almost no bits is still kept to a size that is easy to hold. */
  private static final int MAX_KEYS_PER_SHARD = 1 << 20;

  /** The bits that the directory takes for one ribbon of one shard, about. */
  private static final int DIRECTORY_BITS = 15;

  /**
   * A scheme for all keys, as its buckets and their sizes.
   *
   * @param keys the number of keys in each bucket, none of them 0
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record BucketSizes(Buckets buckets, int[] keys) {}

  final int keys;
  final int shards;
  final int checkBits;
  final Codebook first;
  final Codebook second;

  /**
   * Out of {@link #SHARE_PARTS}. At 0 there is no second scheme, and both fields hold the first.
   */
  final int secondShare;

  final boolean hasFilters;
  final boolean hasCode;

  private TablePlan(
      int keys, int shards, int checkBits, Codebook first, Codebook second, int secondShare) {
    this.keys = keys;
    this.shards = shards;
    this.checkBits = checkBits;
    this.first = first;
    this.second = second;
    this.secondShare = secondShare;
    hasFilters = first.tree().hasFilters() || second.tree().hasFilters();
    hasCode = first.tree().hasNodes() || second.tree().hasNodes();
  }

  /**
   * A plan as it is written.
   *
   * @param expectedSize the bytes of the whole table, which chance moves by a few tenths of a
   *     percent
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Sized(byte[] bytes, double expectedSize) {}

  /** Plans a table in which about this share of the keys, below 1, take the second scheme. */
  public static Sized of(BucketSizes first, BucketSizes second, double wantedShare, int checkBits) {
    int secondShare = (int) Math.min(SHARE_PARTS - 1, wantedShare * SHARE_PARTS);
    int keys = IntStream.of(first.keys()).sum();
    Codebook one = codebook(first, keys);
    Codebook other = secondShare == 0 ? one : codebook(second, keys);
    CodeTree.Loads ofOne = one.tree().expectedLoads(first.keys());
    CodeTree.Loads ofOther = secondShare == 0 ? ofOne : other.tree().expectedLoads(second.keys());
    double share = (double) secondShare / SHARE_PARTS;
    Load filter = Load.NONE.plus(1 - share, ofOne.filter()).plus(share, ofOther.filter());
    Load code = Load.NONE.plus(1 - share, ofOne.code()).plus(share, ofOther.code());

    double squares = Math.max(Math.max(filter.squares(), code.squares()), checkBits > 0 ? keys : 0);
    int shards =
        (int)
            Math.min(
                keys,
                Math.ceil(
                    Math.max(squares / SQUARES_PER_SHARD, (double) keys / MAX_KEYS_PER_SHARD)));
    TablePlan plan = new TablePlan(keys, shards, checkBits, one, other, secondShare);
    double ofShard =
        plan.ribbonBytes(plan.hasFilters ? 1 : 0, filter)
            + plan.ribbonBytes(plan.hasCode ? 1 : 0, code)
            + plan.ribbonBytes(checkBits, Load.ofSingles(keys));
    byte[] bytes = plan.toBytes();
    return new Sized(bytes, TableFile.fixedBytes(plan) + bytes.length + shards * ofShard);
  }

  private static Codebook codebook(BucketSizes scheme, int keys) {
    // Filters add a ribbon to every shard, which takes one window however few its equations are.
    double minSaving = 8.0 * Ribbon.WINDOW_BYTES * (1 + (double) keys / MAX_KEYS_PER_SHARD);
    return new Codebook(scheme.buckets(), CodeTree.of(scheme.keys(), minSaving));
  }

  private double ribbonBytes(int columns, Load load) {
    return columns == 0
        ? 0
        : columns * RibbonSolver.expectedLength(Load.NONE.plus(1.0 / shards, load))
            + DIRECTORY_BITS / 8.0;
  }

  public int shards() {
    return shards;
  }

  /** It rises with the hash, taken as an unsigned number. */
  public int shardOf(long hash) {
    return KeyHash.scale(hash, shards);
  }

  public boolean takesSecondScheme(long hash) {
    return (hash & (SHARE_PARTS - 1)) < secondShare;
  }

  Codebook codebookOf(long hash) {
    return takesSecondScheme(hash) ? second : first;
  }

  boolean isExact() {
    return first.buckets().isExact() && second.buckets().isExact();
  }

  byte[] toBytes() {
    BitWriter out = new BitWriter();
    out.near(keys, 0);
    out.gamma(shards - 1L);
    out.gamma(checkBits);
    out.gamma(secondShare);
    first.write(out);
    if (secondShare > 0) {
      second.write(out);
    }
    return out.toByteArray();
  }

  public static TablePlan fromBytes(byte[] bytes) {
    return read(new BitReader(ByteBuffer.wrap(bytes), 0, bytes.length));
  }

  static TablePlan read(BitReader in) {
    long keys = in.near(0);
    BitReader.check(keys > 0 && keys <= Integer.MAX_VALUE, "its number of keys is out of range");
    int shards = (int) in.gamma(keys - 1) + 1;
    int checkBits = (int) in.gamma(MAX_CHECK_BITS);
    int secondShare = (int) in.gamma(SHARE_PARTS - 1L);
    Codebook first = Codebook.read(in);
    Codebook second = secondShare == 0 ? first : Codebook.read(in);
    in.align();
    return new TablePlan((int) keys, shards, checkBits, first, second, secondShare);
  }
}
