package dev.opthash.sketch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.esotericsoftware.kryo.DefaultSerializer;
import dev.opthash.sketch.internal.bits.KeyHash;
import dev.opthash.sketch.internal.format.TableLoader;
import dev.opthash.sketch.internal.packed.PackedTable;
import dev.opthash.sketch.internal.packed.ShardEntry;
import dev.opthash.sketch.internal.packed.TableFile;
import dev.opthash.sketch.internal.storage.AtomicFile;
import dev.opthash.sketch.internal.storage.FileContent;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/**
 * Finished counts, packed into a few bits a key. Immutable, and safe for any number of threads. The
 * packer in {@code sketch-learn} makes one. Java serialisation and Kryo write its file format.
 *
 * <p>Keys are those of a {@link Sketch}: a string is the same key as its UTF-8 bytes, and a long is
 * the same key as its decimal text. Each packed key is in a bucket of similar counts. Its estimate
 * is the bucket's median. In a table with a maximum error, it is the value nearest to the median
 * that keeps to that error. The key's true count is certainly between the bucket's least and
 * greatest count. In an exact table, the estimate and both bounds are the count itself.
 *
 * <p><b>The table holds no key, so it cannot always tell that one was never packed.</b> The table
 * keeps a few bits of each key's hash, called check bits, by which most such keys are recognised
 * and read 0. The others, a share of {@link TableInfo#falsePositiveRate}, read as some packed key
 * does, and their lower bound is false too. A table that was packed to a memory may have no check
 * bits at all.
 *
 * <p>Lookups allocate nothing, unless two packed keys happen to share a 64-bit hash. The keys near
 * those are then hashed twice.
 */
@ReadsKryo(ReadsKryo.Access.GRANTED)
@DefaultSerializer(KryoForm.FileSerializer.class)
public final class CountTable implements Serializable {
  private static final long serialVersionUID = 1;

  private final PackedTable table;

  private CountTable(PackedTable table) {
    this.table = table;
  }

  /**
   * Reads a copy of what {@link #toBytes} wrote.
   *
   * @throws IllegalArgumentException if the bytes are damaged, foreign or of a newer format
   */
  public static CountTable fromBytes(byte[] bytes) {
    return new CountTable(TableFile.read(ByteBuffer.wrap(FileContent.of(bytes).clone())));
  }

  /**
   * Reads what {@link #save} wrote into the heap.
   *
   * @throws IOException also if the file is damaged, foreign or of a newer format
   */
  public static CountTable load(Path file) throws IOException {
    return new CountTable(TableLoader.load(file));
  }

  /**
   * Maps a file into memory, where processes share it. It is read once, to verify its checksum, and
   * only its buckets and its directory are copied to the heap. The mapping ends when the table is
   * garbage collected. What cannot be mapped, such as a pipe or a path inside a jar, is {@linkplain
   * #load loaded}.
   *
   * <p>The file's bytes must not change meanwhile. {@link #save} is safe, as it renames a new file
   * over the old, and so is any other rename. Copying over the file is not. Windows refuses to
   * replace the file for as long as it is mapped.
   *
   * @throws IOException also if the file is damaged, foreign or of a newer format
   */
  public static CountTable map(Path file) throws IOException {
    return new CountTable(TableLoader.map(file));
  }

  /** The table in its file format, which is the same on every platform. */
  public byte[] toBytes() {
    return table.toBytes();
  }

  /**
   * Writes the table, as {@link Sketch#save} writes a sketch. But an old table may be mapped, so it
   * is never written into: if a new file cannot take its place, as when it has hard links, this
   * fails.
   *
   * @throws IOException if it cannot be written; the old file then still loads
   */
  public void save(Path file) throws IOException {
    AtomicFile.write(file, toBytes());
  }

  /** The estimated count of a packed key. */
  public long estimate(String key) {
    return lookUp(PackedTable.Answer.ESTIMATE, key);
  }

  /** The estimated count of a packed key. */
  public long estimate(long key) {
    return lookUp(PackedTable.Answer.ESTIMATE, key);
  }

  /** The estimated count of a packed key. */
  public long estimate(byte[] key) {
    return lookUp(PackedTable.Answer.ESTIMATE, key);
  }

  /** A count that a packed key is certainly not below. */
  public long lowerBound(String key) {
    return lookUp(PackedTable.Answer.LEAST, key);
  }

  /** A count that a packed key is certainly not below. */
  public long lowerBound(long key) {
    return lookUp(PackedTable.Answer.LEAST, key);
  }

  /** A count that a packed key is certainly not below. */
  public long lowerBound(byte[] key) {
    return lookUp(PackedTable.Answer.LEAST, key);
  }

  /** A count that the key is certainly not above, whether it was packed or not. */
  public long upperBound(String key) {
    return lookUp(PackedTable.Answer.GREATEST, key);
  }

  /** A count that the key is certainly not above, whether it was packed or not. */
  public long upperBound(long key) {
    return lookUp(PackedTable.Answer.GREATEST, key);
  }

  /** A count that the key is certainly not above, whether it was packed or not. */
  public long upperBound(byte[] key) {
    return lookUp(PackedTable.Answer.GREATEST, key);
  }

  private long lookUp(PackedTable.Answer answer, String key) {
    long hash = KeyHash.of(key);
    ShardEntry shard = table.shardOf(hash);
    return table.lookUp(
        answer, shard, hash, shard.collides() ? both(hash, key.getBytes(UTF_8)) : hash);
  }

  private long lookUp(PackedTable.Answer answer, long key) {
    long hash = KeyHash.of(key);
    ShardEntry shard = table.shardOf(hash);
    return table.lookUp(
        answer,
        shard,
        hash,
        shard.collides() ? both(hash, Long.toString(key).getBytes(UTF_8)) : hash);
  }

  private long lookUp(PackedTable.Answer answer, byte[] key) {
    long hash = KeyHash.of(key, 0, key.length);
    ShardEntry shard = table.shardOf(hash);
    return table.lookUp(answer, shard, hash, shard.collides() ? both(hash, key) : hash);
  }

  private static long both(long hash, byte[] key) {
    return hash ^ KeyHash.second(key, 0, key.length);
  }

  /** The table's size, its errors, and what it answers for keys that were not packed. */
  public TableInfo info() {
    return new TableInfo(table);
  }

  /** An equal table on the heap, which does not depend on any file that this one maps. */
  public CountTable copy() {
    return fromBytes(toBytes());
  }

  private Object writeReplace() {
    return new SerialForm(SerialForm.TABLE, toBytes());
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw SerialForm.bypassed();
  }

  @Override
  public String toString() {
    return "CountTable[keys="
        + table.keys()
        + ", buckets="
        + table.bucketCount()
        + ", bytes="
        + table.bytes()
        + "]";
  }
}
