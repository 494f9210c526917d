package dev.opthash.sketch.internal.packed;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * The ribbons of one shard, as they were built.
 *
 * @param collides whether two of its keys have one hash, so that all are known by both hashes
 * @param ribbons those of the filters, the code and the check bits, in that order
 */
public record Shard(boolean collides, List<RibbonSolver.Solved> ribbons, ErrorSums errors) {
  static final int FILTER = 0;
  static final int CODE = 1;
  static final int CHECK = 2;
  static final int RIBBONS = 3;

  /** For sending it between machines. This is no part of the file format. */
  public byte[] toBytes() {
    int size =
        1
            + 4 * Long.BYTES
            + ribbons.stream().mapToInt(ribbon -> 12 + ribbon.bytes().capacity()).sum();
    ByteBuffer out = ByteBuffer.allocate(size).put((byte) (collides ? 1 : 0));
    for (RibbonSolver.Solved ribbon : ribbons) {
      out.putInt(ribbon.seed()).putInt(ribbon.length()).putInt(ribbon.bytes().capacity());
      out.put(ribbon.bytes().duplicate());
    }
    out.putDouble(errors.total()).putDouble(errors.absolute()).putDouble(errors.weighted());
    return out.putLong(errors.largest()).array();
  }

  public static Shard fromBytes(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    boolean collides = in.get() == 1;
    List<RibbonSolver.Solved> ribbons = new ArrayList<>();
    while (ribbons.size() < RIBBONS) {
      int seed = in.getInt();
      int length = in.getInt();
      byte[] columns = new byte[in.getInt()];
      in.get(columns);
      ribbons.add(new RibbonSolver.Solved(seed, length, ByteBuffer.wrap(columns)));
    }
    return new Shard(
        collides,
        ribbons,
        new ErrorSums(in.getDouble(), in.getDouble(), in.getDouble(), in.getLong()));
  }
}
