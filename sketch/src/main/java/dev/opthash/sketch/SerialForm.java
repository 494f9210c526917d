package dev.opthash.sketch;

import java.io.InvalidObjectException;
import java.io.Serializable;

/**
 * What Java serialisation writes in place of a sketch or a table: its file. Users store this, so
 * the class's name and fields must stay as they are.
 */
final class SerialForm implements Serializable {
  static final byte SKETCH = 0;
  static final byte TABLE = 1;
  static final byte CONCURRENT_SKETCH = 2;

  private static final long serialVersionUID = 1;

  private final byte kind;
  private final byte[] file;

  /** The limit of a concurrent sketch, which is 0 for one shard a processor. */
  private final int mostShards;

  SerialForm(byte kind, byte[] file) {
    this(kind, file, 0);
  }

  SerialForm(byte kind, byte[] file, int mostShards) {
    this.kind = kind;
    this.file = file;
    this.mostShards = mostShards;
  }

  /** For a stream that names a sketch's or a table's own class, which no release writes. */
  static InvalidObjectException bypassed() {
    return new InvalidObjectException("the stream does not hold a sketch's or a table's file");
  }

  private Object readResolve() throws InvalidObjectException {
    try {
      return switch (file == null ? -1 : kind) {
        case SKETCH -> Sketch.fromBytes(file);
        case TABLE -> CountTable.fromBytes(file);
        case CONCURRENT_SKETCH ->
            mostShards == 0
                ? ConcurrentSketch.of(Sketch.fromBytes(file))
                : ConcurrentSketch.of(Sketch.fromBytes(file), mostShards);
        default -> throw bypassed();
      };
    } catch (IllegalArgumentException damaged) {
      InvalidObjectException invalid = new InvalidObjectException(damaged.getMessage());
      invalid.initCause(damaged);
      throw invalid;
    }
  }
}
