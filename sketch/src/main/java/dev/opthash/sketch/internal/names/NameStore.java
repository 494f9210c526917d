package dev.opthash.sketch.internal.names;

import dev.opthash.sketch.internal.bits.ByteReader;
import dev.opthash.sketch.internal.bits.ByteWriter;
import dev.opthash.sketch.internal.bits.KeyHash;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Names as records in one array, with an index by hash that probes linearly.
 *
 * <pre>
 * | hash u64 | seen u64 | length u16 | allotted u16 | filled u16 | so many bytes as are allotted |
 * </pre>
 *
 * <p>A record is named by its offset. Fewer bytes are filled than allotted if the name was cut and
 * has since been given more space, which it takes when its key next comes.
 */
final class NameStore {
  static final int RECORD_BYTES = 22;

  private static final int SEEN = 8;
  private static final int LENGTH = 16;
  private static final int ALLOTTED = 18;
  private static final int FILLED = 20;

  private final ByteBuffer records;

  /** A record's offset plus 1, or 0. At least a fifth of it is always 0, so each probe ends. */
  private final int[] index;

  private final int maxNames;
  private int size;
  private int used;

  /** Takes these bytes in all, with 4 for the number of names. */
  NameStore(int maxNames, int bytes) {
    this.maxNames = maxNames;
    index = new int[maxNames + maxNames / 4 + 1];
    records =
        ByteBuffer.allocate(bytes - Integer.BYTES * (index.length + 1))
            .order(ByteOrder.LITTLE_ENDIAN);
  }

  int capacity() {
    return records.capacity();
  }

  /** The key's record, or −1. */
  int find(long hash) {
    return index[placeOf(hash)] - 1;
  }

  private int placeOf(long hash) {
    int place = KeyHash.scale(hash, index.length);
    while (index[place] != 0 && records.getLong(index[place] - 1) != hash) {
      place = place + 1 == index.length ? 0 : place + 1;
    }
    return place;
  }

  void addSeen(int record, long weight) {
    records.putLong(record + SEEN, Name.plus(records.getLong(record + SEEN), weight));
  }

  boolean isFilled(int record) {
    return records.getChar(record + FILLED) == records.getChar(record + ALLOTTED);
  }

  /** Copies as much of a key as its record has space for. */
  void fill(int record, byte[] text) {
    int filled = Math.min(text.length, records.getChar(record + ALLOTTED));
    records.put(record + RECORD_BYTES, text, 0, filled);
    records.putChar(record + FILLED, (char) filled);
  }

  boolean hasCapacityFor(int allotted) {
    return size < maxNames && RECORD_BYTES + allotted <= records.capacity() - used;
  }

  /** Adds a name that it does not have. There must be space. */
  void add(Name name, int allotted) {
    records.putLong(used, name.hash());
    records.putLong(used + SEEN, name.seen());
    records.putChar(used + LENGTH, (char) name.length());
    records.putChar(used + ALLOTTED, (char) allotted);
    fill(used, name.text());
    index[placeOf(name.hash())] = used + 1;
    used += RECORD_BYTES + allotted;
    size++;
  }

  /** A copy of each name, in a new list. */
  List<Name> all() {
    List<Name> names = new ArrayList<>(size + 1);
    for (int at = 0; at < used; at += RECORD_BYTES + records.getChar(at + ALLOTTED)) {
      byte[] text = new byte[records.getChar(at + FILLED)];
      records.get(at + RECORD_BYTES, text);
      names.add(
          new Name(
              records.getLong(at), records.getLong(at + SEEN), records.getChar(at + LENGTH), text));
    }
    return names;
  }

  void clear() {
    Arrays.fill(records.array(), 0, used, (byte) 0);
    Arrays.fill(index, 0);
    used = 0;
    size = 0;
  }

  /** Zeros stand in for the index, so that the file is as large as the arrays. */
  void write(ByteWriter out) {
    out.u32(size);
    out.bytes(records.array());
    out.bytes(new byte[Integer.BYTES * index.length]);
  }

  /** Reads into an empty store. */
  void read(ByteReader in) {
    for (int left = in.size(); left > 0; left--) {
      long hash = in.longs(1)[0];
      long seen = in.count();
      int length = in.u16();
      int allotted = in.u16();
      int filled = in.u16();
      ByteReader.check(
          seen > 0
              && filled <= allotted
              && allotted <= Math.min(length, Name.TOO_LONG - 1)
              && hasCapacityFor(allotted)
              && find(hash) < 0,
          "its names do not fit together");
      add(new Name(hash, seen, length, Arrays.copyOf(in.bytes(allotted), filled)), allotted);
    }
    in.bytes(records.capacity() - used + Integer.BYTES * index.length);
  }
}
