package dev.opthash.sketch.internal.packed;

import dev.opthash.sketch.internal.bits.BitReader;
import dev.opthash.sketch.internal.bits.BitWriter;
import dev.opthash.solver.internal.BadArgumentException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32C;

/**
 * A table's file, which docs/file-format.md gives to the byte.
 *
 * <pre>
 * | "OPTT" | version u16 | plan | errors and directory | ribbons | CRC-32C of all before, u32 |
 * </pre>
 */
public final class TableFile {
  /** The longest array, and about the most that one buffer can map. */
  private static final long MAX_BYTES = Integer.MAX_VALUE - 8;

  private static final int START_BYTES = 6;

  private static final int VERSION = 1;
  private static final byte[] MAGIC = {'O', 'P', 'T', 'T'};
  private static final int CHECKSUM_BYTES = 4;

  /** Two doubles and the largest error, about. */
  private static final int ERROR_BYTES = 19;

  /** A table of one bucket has shards without any ribbon, but never more than this. */
  private static final int MAX_EMPTY_SHARDS = 1 << 11;

  private TableFile() {}

  /** What the file takes beside its plan and its shards, about. */
  static int fixedBytes(TablePlan plan) {
    return START_BYTES + (plan.isExact() ? 0 : ERROR_BYTES) + 3 + CHECKSUM_BYTES;
  }

  /** The number of columns of each ribbon of a shard, where 0 means that it is left out. */
  private static int[] columns(TablePlan plan) {
    return new int[] {plan.hasFilters ? 1 : 0, plan.hasCode ? 1 : 0, plan.checkBits};
  }

  public static byte[] write(TablePlan plan, List<Shard> shards) {
    BitWriter header = new BitWriter();
    if (!plan.isExact()) {
      ErrorSums sums = shards.stream().map(Shard::errors).reduce(ErrorSums.NONE, ErrorSums::plus);
      header.bits(Double.doubleToLongBits(sums.absolute() / plan.keys), Long.SIZE);
      header.bits(Double.doubleToLongBits(sums.weighted() / Math.max(1, sums.total())), Long.SIZE);
      header.near(sums.largest(), 0);
    }
    int[] columns = columns(plan);
    int[] lastLength = new int[Shard.RIBBONS];
    long size = 0;
    for (Shard shard : shards) {
      header.bits(shard.collides() ? 1 : 0, 1);
      for (int kind = 0; kind < Shard.RIBBONS; kind++) {
        RibbonSolver.Solved ribbon = shard.ribbons().get(kind);
        if (columns[kind] > 0) {
          header.gamma(ribbon.seed());
          header.near(ribbon.length(), lastLength[kind]);
          lastLength[kind] = ribbon.length();
          size += ribbon.bytes().capacity();
        }
      }
    }
    byte[] planBytes = plan.toBytes();
    byte[] headerBytes = header.toByteArray();
    size += (long) START_BYTES + planBytes.length + headerBytes.length + CHECKSUM_BYTES;
    checkSize((double) size);

    ByteBuffer out = ByteBuffer.allocate((int) size).order(ByteOrder.LITTLE_ENDIAN);
    out.put(MAGIC).putShort((short) VERSION).put(planBytes).put(headerBytes);
    shards.forEach(shard -> shard.ribbons().forEach(ribbon -> out.put(ribbon.bytes().duplicate())));
    return out.putInt(checksum(out, out.position())).array();
  }

  /** Refuses a table that would be too large, which is best done before it is built. */
  public static void checkSize(double bytes) {
    if (bytes > MAX_BYTES) {
      throw new BadArgumentException(
          String.format(
              Locale.ROOT,
              "the table would take %,.0f bytes, and the limit is 2 GB: set a memory, allow more"
                  + " false positives, or split the keys",
              bytes));
    }
  }

  private static int checksum(ByteBuffer bytes, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes.slice(0, length));
    return (int) crc.getValue();
  }

  public static boolean isTable(byte[] start) {
    return Arrays.equals(MAGIC, Arrays.copyOf(start, MAGIC.length));
  }

  /** Refuses a file by its first bytes, unless it is a table that this release reads. */
  public static void checkStart(byte[] start) {
    if (!isTable(start)) {
      throw new BadArgumentException(
          "not an opthash table" + (start.length == 0 ? ": it is empty" : ""));
    }
    BitReader.check(start.length >= START_BYTES, "it ends too soon");
    int version = Byte.toUnsignedInt(start[4]) | Byte.toUnsignedInt(start[5]) << 8;
    if (version != VERSION) {
      throw new BadArgumentException(
          "the table has format version "
              + version
              + ", and this release reads version "
              + VERSION
              + ": it is damaged, or needs a newer opthash");
    }
  }

  /**
   * Opens a table on the whole of a buffer, without copying its ribbons. It throws {@link
   * IllegalArgumentException}, and nothing else, for bytes that are no table.
   */
  public static PackedTable read(ByteBuffer file) {
    ByteBuffer bytes = file.slice().order(ByteOrder.LITTLE_ENDIAN);
    byte[] first = new byte[Math.min(START_BYTES, bytes.capacity())];
    bytes.get(0, first);
    checkStart(first);
    int end = bytes.capacity() - CHECKSUM_BYTES;
    BitReader.check(
        end >= START_BYTES && bytes.getInt(end) == checksum(bytes, end),
        "its checksum is wrong, so it was cut short or changed");

    BitReader in = new BitReader(bytes, START_BYTES, end);
    TablePlan plan = TablePlan.read(in);
    PackedTable.TableErrors errors =
        plan.isExact() ? new PackedTable.TableErrors(0, 0, 0) : readErrors(in);
    BitReader.check(
        plan.shards <= end / Ribbon.WINDOW_BYTES || plan.shards <= MAX_EMPTY_SHARDS,
        "it has too many shards");
    int[] columns = columns(plan);
    ShardEntry[] directory = new ShardEntry[plan.shards];
    int[] offsets = new int[Shard.RIBBONS];
    int[] lengths = new int[Shard.RIBBONS];
    long[] salts = new long[Shard.RIBBONS];
    int size = 0;
    for (int shard = 0; shard < plan.shards; shard++) {
      boolean collides = in.bits(1) == 1;
      for (int kind = 0; kind < Shard.RIBBONS; kind++) {
        if (columns[kind] > 0) {
          salts[kind] = Ribbon.salt(kind, (int) in.gamma(RibbonSolver.MAX_SEEDS - 1L));
          long length = in.near(lengths[kind]);
          BitReader.check(
              length >= Ribbon.WINDOW_BYTES && length <= (end - size) / columns[kind],
              "a ribbon's length is out of range");
          lengths[kind] = (int) length;
          offsets[kind] = size;
          size += lengths[kind] * columns[kind];
        }
      }
      directory[shard] =
          new ShardEntry(
              collides,
              offsets[Shard.FILTER],
              lengths[Shard.FILTER],
              salts[Shard.FILTER],
              offsets[Shard.CODE],
              lengths[Shard.CODE],
              salts[Shard.CODE],
              offsets[Shard.CHECK],
              lengths[Shard.CHECK],
              salts[Shard.CHECK]);
    }
    int start = in.align();
    BitReader.check(size == end - start, "its ribbons do not fill it");
    ByteBuffer ribbons = bytes.slice(start, size).order(ByteOrder.LITTLE_ENDIAN);
    return new PackedTable(bytes, ribbons, plan, directory, errors);
  }

  private static PackedTable.TableErrors readErrors(BitReader in) {
    double average = Double.longBitsToDouble(in.bits(Long.SIZE));
    double weighted = Double.longBitsToDouble(in.bits(Long.SIZE));
    BitReader.check(
        average >= 0 && weighted >= 0 && Double.isFinite(average + weighted),
        "an error is out of range");
    return new PackedTable.TableErrors(average, weighted, in.near(0));
  }
}
