package dev.opthash.sketch.internal.packed;

import dev.opthash.sketch.internal.bits.KeyHash;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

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
      long equations = 0;
      for (int key = 0; key < paths.length; key++) {
        CodeTree tree = trees[key];
        long path = paths[key];
        for (int node = tree.root; path != 0; path >>>= 1) {
          equations += (path & 1) * tree.filterBits[node];
          node = tree.children[2 * node + (int) (path & 1)];
        }
      }
      return RibbonSolver.solve(equations, 1, this::addFilterEquations);
    }

    private boolean addFilterEquations(RibbonSolver solver, int attempt) {
      for (int key = 0; key < paths.length; key++) {
        CodeTree tree = trees[key];
        long state = Ribbon.first(identities[key], Shard.seed(Shard.FILTER, attempt));
        long path = paths[key];
        for (int node = tree.root; path != 0; path >>>= 1, state = Ribbon.next(state)) {
          long inFilter = state;
          for (long bit = (path & 1) * tree.filterBits[node]; bit > 0; bit--) {
            if (!solver.add(inFilter, 0)) {
              return false;
            }
            inFilter = Ribbon.nextInFilter(inFilter);
          }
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
          LongStream.of(levels).map(Long::bitCount).sum(),
          1,
          (solver, attempt) -> {
            for (int key = 0; key < paths.length; key++) {
              long state = Ribbon.first(identities[key], Shard.seed(Shard.CODE, attempt));
              long path = paths[key];
              for (long left = levels[key]; left != 0; left >>>= 1, path >>>= 1) {
                if ((left & 1) == 1 && !solver.add(state, (int) (path & 1))) {
                  return false;
                }
                state = Ribbon.next(state);
              }
            }
            return true;
          });
    }

    /** A bit for each level of the key's path, set where the key passes the node's filter. */
    private long levelsToStore(int key, RibbonSolver.Solved filter) {
      CodeTree tree = trees[key];
      long state = Ribbon.first(identities[key], Shard.seed(Shard.FILTER, filter.seed()));
      long levels = 0;
      for (int node = tree.root, level = 0; node >= 0; level++, state = Ribbon.next(state)) {
        if (Ribbon.passes(filter.bytes(), 0, filter.length(), tree.filterBits[node], state)) {
          levels |= 1L << level;
        }
        node = tree.children[2 * node + (int) (paths[key] >>> level & 1)];
      }
      return levels;
    }

    RibbonSolver.Solved solveCheckBits() {
      return RibbonSolver.solve(
          identities.length,
          plan.checkBits,
          (solver, attempt) -> {
            for (long identity : identities) {
              if (!solver.add(Ribbon.first(identity, Shard.seed(Shard.CHECK, attempt)), 0)) {
                return false;
              }
            }
            return true;
          });
    }
  }
}
