package dev.opthash.sketch.internal.packed;

import java.util.Arrays;

/**
 * The lengths of the prefix code that spends the fewest bits on symbols of given frequencies.
 * Joining the two lightest trees, until one is left, gives each symbol its depth. Joined trees come
 * out in rising order of weight, so two queues do the work of a heap.
 *
 * <p>The code is Huffman's (1952), and the two queues are van Leeuwen's (1976).
 */
final class Huffman {
  private Huffman() {}

  /** Takes positive weights with a sum below 2³¹, for which no length is above 45. */
  static byte[] lengths(int[] weights) {
    int symbols = weights.length;
    long[] rising = new long[symbols];
    Arrays.setAll(rising, symbol -> (long) weights[symbol] << 32 | symbol);
    Arrays.sort(rising);

    int[] joinedWeight = new int[symbols - 1];
    int[] parentOfJoined = new int[symbols - 1];
    int[] parentOfSymbol = new int[symbols];
    int nextSymbol = 0;
    int nextJoined = 0;
    for (int joined = 0; joined < symbols - 1; joined++) {
      for (int side = 0; side < 2; side++) {
        if (nextJoined == joined
            || (nextSymbol < symbols && rising[nextSymbol] >>> 32 <= joinedWeight[nextJoined])) {
          int symbol = (int) rising[nextSymbol++];
          joinedWeight[joined] += weights[symbol];
          parentOfSymbol[symbol] = joined;
        } else {
          joinedWeight[joined] += joinedWeight[nextJoined];
          parentOfJoined[nextJoined++] = joined;
        }
      }
    }

    // The last tree is the root, and every other was joined into a later one.
    byte[] depths = new byte[symbols - 1];
    for (int joined = symbols - 3; joined >= 0; joined--) {
      depths[joined] = (byte) (depths[parentOfJoined[joined]] + 1);
    }
    byte[] lengths = new byte[symbols];
    for (int symbol = 0; symbol < symbols && symbols > 1; symbol++) {
      lengths[symbol] = (byte) (depths[parentOfSymbol[symbol]] + 1);
    }
    return lengths;
  }
}
