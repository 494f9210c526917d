package dev.opthash.sketch.internal.packed;

import dev.opthash.sketch.internal.bits.KeyHash;
import java.util.Arrays;
import java.util.List;

/**
 * Builds the shards of one plan. Thread-safe.
 *
 * <p>The filters are solved first, since only then is it known which keys pass one by chance and so
 * need their node's own bit. Check bits are zeros that are stored for every key. A key that was not
 * packed reads k zeros with probability 2⁻ᵏ.
 */
public final class ShardEncoder {
  private final TablePlan plan;
  private final long[] firstPaths;
  private final long[] secondPaths;

  public ShardEncoder(TablePlan plan) {
    this.plan = plan;
    firstPaths = plan.first.tree().paths();
    secondPaths = plan.secondShare == 0 ? firstPaths : plan.second.tree().paths();
  }

  /**
   * Builds the shard of these keys, no two of which have both hashes in common.
   *
   * @param buckets each key's bucket, in the scheme that its first hash picks
   */
  public Shard encode(long[] hashes, long[] secondHashes, long[] counts, int[] buckets) {
    boolean collides = hasRepeat(hashes);
    long[] identities = hashes.clone();
    for (int key = 0; collides && key < hashes.length; key++) {
      identities[key] ^= secondHashes[key];
    }
    Keys keys = new Keys(hashes, identities, buckets);
    RibbonSolver.Solved filter = plan.hasFilters ? keys.solveFilters() : RibbonSolver.Solved.ABSENT;
    RibbonSolver.Solved code = plan.hasCode ? keys.solveCode(filter) : RibbonSolver.Solved.ABSENT;
    RibbonSolver.Solved check =
        plan.checkBits > 0 ? keys.solveCheckBits() : RibbonSolver.Solved.ABSENT;
    return new Shard(collides, List.of(filter, code, check), errors(hashes, counts, buckets));
  }

  /** By open addressing on bits that the choice of the shard has left random. */
  private static boolean hasRepeat(long[] hashes) {
    int[] slots = new int[4 * Integer.highestOneBit(hashes.length | 1)];
    for (int key = 0; key < hashes.length; key++) {
      int slot = (int) KeyHash.of(hashes[key]) & (slots.length - 1);
      for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
        if (hashes[slots[slot] - 1] == hashes[key]) {
          return true;
        }
      }
      slots[slot] = key + 1;
    }
    return false;
  }

  private ErrorSums errors(long[] hashes, long[] counts, int[] buckets) {
    ExactSum total = new ExactSum();
    ExactSum absolute = new ExactSum();
    ExactSum weighted = new ExactSum();
    long largest = 0;
    for (int key = 0; key < hashes.length; key++) {
      long error =
          Math.abs(plan.codebookOf(hashes[key]).buckets().estimate()[buckets[key]] - counts[key]);
      total.add(counts[key], 1);
      absolute.add(error, 1);
      weighted.add(error, counts[key]);
      largest = Math.max(largest, error);
    }
    return new ErrorSums(total.value(), absolute.value(), weighted.value(), largest);
  }

  /** One shard's keys, each with its tree and its turns down that tree. */
  private final class Keys {
    private final long[] identities;
    private final CodeTree[] trees;
    private final long[] paths;

    Keys(long[] hashes, long[] identities, int[] buckets) {
      this.identities = identities;
      trees = new CodeTree[hashes.length];
      paths = new long[hashes.length];
      for (int key = 0; key < hashes.length; key++) {
        trees[key] = plan.codebookOf(hashes[key]).tree();
        paths[key] = (trees[key] == plan.first.tree() ? firstPaths : secondPaths)[buckets[key]];
      }
    }

    /** Stores zeros for each key at each filter where it turns right. */
    RibbonSolver.Solved solveFilters() {
      Load load = Load.NONE;
      for (int key = 0; key < paths.length; key++) {
        CodeTree tree = trees[key];
        long path = paths[key];
        for (int node = tree.root; path != 0; path >>>= 1) {
          if ((path & 1) == 1 && tree.filterBits[node] > 0) {
            load = load.plus(1, Load.ofRun(tree.filterBits[node]));
          }
          node = tree.children[2 * node + (int) (path & 1)];
        }
      }
      return RibbonSolver.solve(load, 1, this::addFilterEquations);
    }

    private boolean addFilterEquations(RibbonSolver solver, int attempt) {
      for (int key = 0; key < paths.length; key++) {
        CodeTree tree = trees[key];
        long state = Ribbon.state(identities[key], Ribbon.salt(Shard.FILTER, attempt));
        long path = paths[key];
        for (int node = tree.root, first = 0; path != 0; path >>>= 1) {
          for (int bit = 0; bit < (path & 1) * tree.filterBits[node]; bit++) {
            if (!solver.add(state, first + bit, 0)) {
              return false;
            }
          }
          first += tree.filterBits[node];
          node = tree.children[2 * node + (int) (path & 1)];
        }
      }
      return true;
    }

    /** Stores each key's turn at each node where no filter turns it away. */
    RibbonSolver.Solved solveCode(RibbonSolver.Solved filter) {
      long[] levels = new long[paths.length];
      Arrays.setAll(levels, key -> levelsToStore(key, filter));
      return RibbonSolver.solve(
          Load.ofLevels(levels),
          1,
          (solver, attempt) -> {
            for (int key = 0; key < paths.length; key++) {
              long state = Ribbon.state(identities[key], Ribbon.salt(Shard.CODE, attempt));
              for (long left = levels[key]; left != 0; left &= left - 1) {
                int level = Long.numberOfTrailingZeros(left);
                if (!solver.add(state, level, (int) (paths[key] >>> level & 1))) {
                  return false;
                }
              }
            }
            return true;
          });
    }

    /** A bit for each level of the key's path, set where the key passes the node's filter. */
    private long levelsToStore(int key, RibbonSolver.Solved filter) {
      CodeTree tree = trees[key];
      long state = Ribbon.state(identities[key], Ribbon.salt(Shard.FILTER, filter.seed()));
      long levels = 0;
      for (int node = tree.root, level = 0, first = 0; node >= 0; level++) {
        int bits = tree.filterBits[node];
        if (bits == 0 || Ribbon.bits(filter.bytes(), 0, filter.length(), state, first, bits) == 0) {
          levels |= 1L << level;
        }
        first += bits;
        node = tree.children[2 * node + (int) (paths[key] >>> level & 1)];
      }
      return levels;
    }

    RibbonSolver.Solved solveCheckBits() {
      return RibbonSolver.solve(
          Load.ofSingles(identities.length),
          plan.checkBits,
          (solver, attempt) -> {
            for (long identity : identities) {
              if (!solver.add(Ribbon.state(identity, Ribbon.salt(Shard.CHECK, attempt)), 0, 0)) {
                return false;
              }
            }
            return true;
          });
    }
  }

  public TablePlan plan() {
    return plan;
  }
}
