package dev.opthash.sketch.internal.packed;

import dev.opthash.sketch.internal.bits.BitReader;
import dev.opthash.sketch.internal.bits.BitWriter;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The binary tree down which a key goes to its bucket: a canonical Huffman code, with a filter at
 * each node that sends few keys one way and many the other.
 *
 * <p>A plain node costs one bit for each key that reaches it, however lopsided it is. A node with a
 * filter of k bits stores k zeros for each of its m keys that go right. Any other key reads k zeros
 * by chance, 2⁻ᵏ of the time, and goes left at once if it does not. Only keys that pass the filter
 * need the node's own bit. With M keys going left, the node then costs
 *
 * <pre>m·k + m + M·2⁻ᵏ</pre>
 *
 * <p>bits, which for the best k is within 11% of the entropy even where that is far below a bit a
 * key. In a canonical code the shorter codes lie to the left, and so does the larger share.
 *
 * <p>Inner nodes are numbered from 0, level by level and from left to right. A reference to a node
 * is its number, and one to a bucket is the complement of the bucket's number, which is negative.
 *
 * <p>Hreinsson, Krøyer and Pagh (2009) stored a function as Huffman codes in a retrieval structure,
 * with a filter for its commonest value.
 */
final class CodeTree {
  private static final int MAX_LENGTH = 62;
  private static final int MAX_FILTER_BITS = 31;

  /** A filter slows lookups, so it has to save this share of the table. */
  private static final double MIN_SAVING = 0.01;

  private final byte[] lengths;

  /** The left and then the right child of each node. */
  final int[] children;

  /** The k of each node, which is 0 without a filter. */
  final byte[] filterBits;

  final int root;

  /** Builds the tree of a complete code. On each level, buckets take the places from the left. */
  private CodeTree(byte[] lengths) {
    this.lengths = lengths;
    int nodes = lengths.length - 1;
    children = new int[2 * nodes];
    filterBits = new byte[nodes];
    root = nodes == 0 ? ~0 : 0;

    int[] bucketsAt = new int[MAX_LENGTH + 1];
    for (byte length : lengths) {
      bucketsAt[length]++;
    }
    BitReader.check(bucketsAt[0] == (nodes == 0 ? 1 : 0), "its code is not complete");
    int[] nextPlace = new int[MAX_LENGTH + 1];
    int place = 0;
    int made = Math.min(1, nodes);
    for (int depth = 1; depth <= MAX_LENGTH; depth++) {
      // The places of a level are the children of the nodes that the levels above have made.
      int inner = 2 * made - place - bucketsAt[depth];
      BitReader.check(inner >= 0 && inner <= nodes - made, "its code is not complete");
      nextPlace[depth] = place;
      place += bucketsAt[depth];
      for (int node = 0; node < inner; node++) {
        children[place++] = made++;
      }
    }
    BitReader.check(place == children.length && made == nodes, "its code is not complete");
    for (int bucket = 0; bucket < lengths.length && nodes > 0; bucket++) {
      children[nextPlace[lengths[bucket]]++] = ~bucket;
    }
  }

  /**
   * The tree for buckets with these numbers of keys.
   *
   * @param minSaving the bits that all filters together must save, or else there are none
   */
  static CodeTree of(int[] keys, double minSaving) {
    CodeTree tree = new CodeTree(Huffman.lengths(keys));
    int[] keysAt = tree.keysAtNodes(keys);
    double plainBits = IntStream.of(keysAt).asDoubleStream().sum();
    double saved = 0;
    for (int node = 0; node < keysAt.length; node++) {
      double right = keysAt(tree.children[2 * node + 1], keysAt, keys);
      double left = keysAt[node] - right;
      int bits = 0;
      // One more bit costs m, and spares half of the keys that now pass by chance.
      while (bits < MAX_FILTER_BITS && Math.scalb(left, -bits - 1) > right) {
        bits++;
      }
      double saving = left - Math.scalb(left, -bits) - right * bits;
      if (saving >= MIN_SAVING * (plainBits - saved)) {
        tree.filterBits[node] = (byte) bits;
        saved += saving;
      }
    }
    if (saved < minSaving) {
      Arrays.fill(tree.filterBits, (byte) 0);
    }
    return tree;
  }

  private int[] keysAtNodes(int[] keys) {
    int[] keysAt = new int[filterBits.length];
    for (int node = keysAt.length - 1; node >= 0; node--) {
      keysAt[node] =
          keysAt(children[2 * node], keysAt, keys) + keysAt(children[2 * node + 1], keysAt, keys);
    }
    return keysAt;
  }

  private static int keysAt(int reference, int[] keysAtNodes, int[] keysOfBuckets) {
    return reference < 0 ? keysOfBuckets[~reference] : keysAtNodes[reference];
  }

  /** The equations that keys are expected to need, in the filters and at the nodes. */
  record Loads(Load filter, Load code) {}

  Loads expectedLoads(int[] keys) {
    int[] keysAt = keysAtNodes(keys);
    byte[] depths = depthsOfNodes();
    Load filter = Load.NONE;
    Load code = Load.NONE;
    for (int node = 0; node < keysAt.length; node++) {
      double right = keysAt(children[2 * node + 1], keysAt, keys);
      filter = filter.plus(right, Load.ofRun(filterBits[node]));
      // After j others in its window, an equation raises their square by 2j + 1.
      Load one = new Load(1, 2.0 * (depths[node] % Ribbon.EQUATIONS_PER_WINDOW) + 1);
      code = code.plus(right + Math.scalb(keysAt[node] - right, -filterBits[node]), one);
    }
    return new Loads(filter, code);
  }

  private byte[] depthsOfNodes() {
    byte[] depths = new byte[filterBits.length];
    for (int place = 0; place < children.length; place++) {
      if (children[place] >= 0) {
        depths[children[place]] = (byte) (depths[place / 2] + 1);
      }
    }
    return depths;
  }

  boolean hasNodes() {
    return root >= 0;
  }

  boolean hasFilters() {
    return IntStream.range(0, filterBits.length).anyMatch(node -> filterBits[node] > 0);
  }

  /** The turns to each bucket, the first in the lowest bit, with 1 for right. */
  long[] paths() {
    long[] toBucket = new long[lengths.length];
    long[] toNode = new long[filterBits.length];
    byte[] depths = depthsOfNodes();
    for (int place = 0; place < children.length; place++) {
      int parent = place / 2;
      long path = toNode[parent] | (long) (place % 2) << depths[parent];
      if (children[place] < 0) {
        toBucket[~children[place]] = path;
      } else {
        toNode[children[place]] = path;
      }
    }
    return toBucket;
  }

  /** The chance that a key which was not packed, and so reads random bits, reaches each node. */
  double[] chancesOfNodes() {
    double[] chances = new double[filterBits.length];
    Arrays.fill(chances, 1);
    for (int place = 0; place < children.length; place++) {
      if (children[place] >= 0) {
        chances[children[place]] = chances[place / 2] * chanceOfTurn(place);
      }
    }
    return chances;
  }

  /** The chance that such a key ends in each bucket. */
  double[] chancesOfBuckets() {
    double[] ofNodes = chancesOfNodes();
    double[] chances = new double[lengths.length];
    Arrays.fill(chances, 1);
    for (int place = 0; place < children.length; place++) {
      if (children[place] < 0) {
        chances[~children[place]] = ofNodes[place / 2] * chanceOfTurn(place);
      }
    }
    return chances;
  }

  /** To turn right, random bits have to pass the node's filter and then read 1. */
  private double chanceOfTurn(int place) {
    double right = Math.scalb(0.5, -filterBits[place / 2]);
    return place % 2 == 1 ? right : 1 - right;
  }

  void write(BitWriter out) {
    int last = 0;
    for (byte length : lengths) {
      out.signed(length - last);
      last = length;
    }
    int[] filtered =
        IntStream.range(0, filterBits.length).filter(node -> filterBits[node] > 0).toArray();
    out.gamma(filtered.length);
    for (int node : filtered) {
      out.gamma(node);
      out.gamma(filterBits[node] - 1L);
    }
  }

  static CodeTree read(BitReader in, int buckets) {
    byte[] lengths = new byte[buckets];
    int length = 0;
    for (int bucket = 0; bucket < buckets; bucket++) {
      length += in.signed();
      BitReader.check(length >= 0 && length <= MAX_LENGTH, "a code's length is out of range");
      lengths[bucket] = (byte) length;
    }
    CodeTree tree = new CodeTree(lengths);
    for (int filters = in.count(); filters > 0; filters--) {
      int node = (int) in.gamma(tree.filterBits.length - 1L);
      tree.filterBits[node] = (byte) (1 + in.gamma(MAX_FILTER_BITS - 1L));
    }
    return tree;
  }
}
