package dev.opthash.sketch.internal.packed;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;

/**
 * Takes a key down one scheme's {@link CodeTree} to its bucket.
 *
 * <p>A processor cannot foresee where a key's code ends, and each wrong guess costs as much as
 * reading several bits. So a lookup reads the turns of the first few levels, whether or not the key
 * needs them all, and finds where they lead in a table. Only keys with longer codes go on.
 */
final class Decoder {
  private static final int MAX_LEVELS = 12;

  /** What it costs to go on after the first levels, in windows read. */
  private static final double COST_OF_GOING_ON = 10;

  private static final int TURNS_PER_READ = Ribbon.EQUATIONS_PER_WINDOW;

  private final ByteBuffer ribbons;
  private final Buckets buckets;
  private final CodeTree tree;
  private final int rootFilter;
  private final int levels;

  /** For each way to turn on those levels, the first turn in the lowest bit: a node or a bucket. */
  private final int[] targets;

  Decoder(ByteBuffer ribbons, Codebook codebook) {
    this.ribbons = ribbons;
    buckets = codebook.buckets();
    tree = codebook.tree();
    rootFilter = tree.hasNodes() ? tree.filterBits[tree.root] : 0;
    levels = levels(tree);
    targets = new int[1 << levels];
    for (int turns = 0; turns < targets.length; turns++) {
      int node = tree.root;
      for (int level = 0; level < levels && node >= 0; level++) {
        node = tree.children[2 * node + (turns >>> level & 1)];
      }
      targets[turns] = node;
    }
  }

  /**
   * The number of levels that costs least. It ends before any filter below the root. A Huffman code
   * fits its keys, so about as many of them reach a node as random keys do.
   */
  private static int levels(CodeTree tree) {
    double[] chances = tree.chancesOfNodes();
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    List<Integer> nodes = tree.hasNodes() ? List.of(tree.root) : List.of();
    for (int level = 1; level <= MAX_LEVELS && !nodes.isEmpty(); level++) {
      nodes =
          nodes.stream()
              .flatMap(node -> Stream.of(tree.children[2 * node], tree.children[2 * node + 1]))
              .filter(node -> node >= 0)
              .toList();
      double cost =
          Math.ceil((double) level / Ribbon.EQUATIONS_PER_WINDOW)
              + COST_OF_GOING_ON * nodes.stream().mapToDouble(node -> chances[node]).sum();
      if (cost < least) {
        least = cost;
        best = level;
      }
      if (nodes.stream().anyMatch(node -> tree.filterBits[node] > 0)) {
        break;
      }
    }
    return best;
  }

  Buckets buckets() {
    return buckets;
  }

  /** The bucket of a key, which is known by its hash or by both of its hashes. */
  int bucketOf(ShardEntry shard, long identity) {
    if (levels == 0) {
      return 0;
    }
    int turns =
        Ribbon.firstBits(
            ribbons,
            shard.codeOffset(),
            shard.codeLength(),
            Ribbon.state(identity, shard.codeSalt()),
            levels);
    // A key that the filter stops turns left, so its first turn is cleared, without a branch.
    if (rootFilter == 1) {
      turns &=
          ~Ribbon.firstBit(
              ribbons,
              shard.filterOffset(),
              shard.filterLength(),
              Ribbon.state(identity, shard.filterSalt()));
    } else if (rootFilter > 1) {
      turns &= ~(-filter(shard, identity, 0, rootFilter) >>> 31);
    }
    int node = targets[turns];
    return node < 0 ? ~node : descend(shard, identity, node);
  }

  private int descend(ShardEntry shard, long identity, int from) {
    int node = from;
    int filterEquation = rootFilter;
    for (int level = levels; node >= 0; level += TURNS_PER_READ) {
      int turns = turns(shard, identity, level, TURNS_PER_READ);
      for (int left = TURNS_PER_READ; left > 0 && node >= 0; left--, turns >>>= 1) {
        int bits = tree.filterBits[node];
        boolean stopped = bits > 0 && filter(shard, identity, filterEquation, bits) != 0;
        filterEquation += bits;
        node = tree.children[2 * node + (stopped ? 0 : turns & 1)];
      }
    }
    return ~node;
  }

  private int turns(ShardEntry shard, long identity, int from, int count) {
    return Ribbon.bits(
        ribbons,
        shard.codeOffset(),
        shard.codeLength(),
        Ribbon.state(identity, shard.codeSalt()),
        from,
        count);
  }

  private int filter(ShardEntry shard, long identity, int from, int count) {
    return Ribbon.bits(
        ribbons,
        shard.filterOffset(),
        shard.filterLength(),
        Ribbon.state(identity, shard.filterSalt()),
        from,
        count);
  }
}
