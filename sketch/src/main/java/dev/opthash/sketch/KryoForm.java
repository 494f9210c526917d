package dev.opthash.sketch;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.nio.ByteBuffer;

/**
 * What Kryo writes for a sketch or a table. Users store this, so it must stay as it is.
 *
 * <pre>
 * | "OPTK" | length u32 | file | only for a concurrent sketch: its limit on shards, u32 |
 * </pre>
 *
 * <p>Kryo is optional. Only annotations name the serializer, and the JVM ignores an annotation
 * whose class is absent, so no other code may use this class. It calls only what Kryo 2, 4 and 5
 * have in common.
 */
final class KryoForm {
  /** The letters OPTK, as a little-endian number. */
  private static final int MAGIC = 0x4B54504F;

  private KryoForm() {}

  /**
   * Kryo makes this by reflection, so it is public. The class around it keeps it out of the API.
   */
  public static final class FileSerializer extends Serializer<Object> {
    @Override
    public void write(Kryo kryo, Output out, Object value) {
      if (value instanceof ConcurrentSketch shared) {
        writeFile(out, shared.snapshot().toBytes());
        writeInt(out, shared.maxShards());
      } else {
        writeFile(
            out,
            value instanceof Sketch sketch ? sketch.toBytes() : ((CountTable) value).toBytes());
      }
    }

    @Override
    public Object read(Kryo kryo, Input in, Class<?> type) {
      checkMagic(in, type);
      try {
        byte[] file = in.readBytes(readSize(in));
        if (type == CountTable.class) {
          return CountTable.fromBytes(file);
        }
        Sketch sketch = Sketch.fromBytes(file);
        return type == Sketch.class ? sketch : new ConcurrentSketch(sketch, readSize(in));
      } catch (IllegalArgumentException damaged) {
        throw new KryoException(damaged.getMessage(), damaged);
      }
    }

    @Override
    public Object copy(Kryo kryo, Object value) {
      if (value instanceof ConcurrentSketch shared) {
        return new ConcurrentSketch(shared.snapshot(), shared.maxShards());
      }
      return value instanceof Sketch sketch ? sketch.copy() : ((CountTable) value).copy();
    }
  }

  private static void writeFile(Output out, byte[] file) {
    writeInt(out, MAGIC);
    writeInt(out, file.length);
    out.writeBytes(file);
  }

  private static void checkMagic(Input in, Class<?> type) {
    KryoException ended = null;
    try {
      if (readInt(in) == MAGIC) {
        return;
      }
    } catch (KryoException failure) {
      ended = failure;
    }
    // Spark takes Kryo's own words for an early end as the end of a stream, so they are left out.
    throw new KryoException(
        "these bytes hold no "
            + type.getSimpleName()
            + ": they are damaged, or another serializer wrote them, or opthash 1.1.0 wrote them"
            + " with no serializer registered, which stored none of the counts",
        ended);
  }

  private static int readSize(Input in) {
    int size = readInt(in);
    if (size < 0) {
      throw new KryoException("the sketch or table is damaged: a size is out of range");
    }
    return size;
  }

  /** Kryo's own byte order differs between its versions. */
  private static void writeInt(Output out, int value) {
    out.writeBytes(ByteBuffer.allocate(Integer.BYTES).order(LITTLE_ENDIAN).putInt(value).array());
  }

  private static int readInt(Input in) {
    return ByteBuffer.wrap(in.readBytes(Integer.BYTES)).order(LITTLE_ENDIAN).getInt();
  }
}
