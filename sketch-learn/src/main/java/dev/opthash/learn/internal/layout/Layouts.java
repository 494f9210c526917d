package dev.opthash.learn.internal.layout;

import dev.opthash.sketch.internal.counting.FallbackKind;
import dev.opthash.sketch.internal.counting.Layout;
import dev.opthash.sketch.internal.counting.Provenance;
import dev.opthash.sketch.internal.counting.Provenance.Basis;
import dev.opthash.sketch.internal.counting.Shape;
import dev.opthash.sketch.internal.table.StoredKeys;
import java.util.Arrays;
import java.util.OptionalLong;

/** The four ways to choose a sketch's keys, buckets and sizes for one prefix. */
public final class Layouts {
  /** The paper charges this for each stored key and for each bucket, and for nothing else. */
  private static final int PAPER_CELL_BYTES = 4;

  /** Puts some keys of the prefix into at most so many buckets, and returns each one's bucket. */
  public interface BucketSolver {
    int[] solve(int[] keys, int buckets);
  }

  /** A layout with no classifier yet, and its budget, which has the bytes for one. */
  public record Plan(Layout layout, Budget budget) {}

  private final KeyCounts keys;
  private final FallbackKind kind;
  private final int minModelBytes;
  private final int top;
  private final long seed;
  private final BucketSolver solver;

  /** {@code minModelBytes} is 0 without a classifier, and {@code top} without names. */
  public Layouts(
      KeyCounts keys,
      FallbackKind kind,
      int minModelBytes,
      int top,
      long seed,
      BucketSolver solver) {
    this.keys = keys;
    this.kind = kind;
    this.minModelBytes = minModelBytes;
    this.top = top;
    this.seed = seed;
    this.solver = solver;
  }

  /**
   * Stores the heaviest keys, with the split of the bytes that does best in a rehearsal.
   *
   * @param earlyCounts the counts of the first keys when a part of the prefix had been read
   */
  public Plan rehearsed(long memory, long[] earlyCounts) {
    Budget budget = Budget.needing(kind, minModelBytes, top, true).within(memory);
    Planner planner = new Planner(keys, budget);
    SplitSearch search =
        new SplitSearch(
            new Rehearsal(
                keys,
                earlyCounts,
                memory - budget.modelBytes() - budget.nameBytes(),
                kind.has(FallbackKind.Trait.FOLLOWS_DRIFT),
                seed),
            kind);
    Shape shape = planner.shape(search.run(minModelBytes > 0));
    return solved(search.provenance(memory), shape, budget, planner.ranked());
  }

  /** Stores as many sampled keys as fit, with {@code ratio} buckets for each. */
  public Plan sampled(long memory, double ratio) {
    Budget budget = Budget.needing(kind, minModelBytes, top, false).within(memory);
    Shape shape = new Planner(keys, budget).shape(ratio);
    int[] chosen = FrequencySampling.draw(keys, shape.ownKeys() + shape.sharedKeys(), seed);
    return solved(Provenance.unrehearsed(Basis.PAPER_RATIO, memory), shape, budget, chosen);
  }

  /** The same with the memory counted as the paper does, so that the real sketch is larger. */
  public Plan sampledWithPaperAccounting(long memory, double ratio) {
    int cells = (int) Math.max(2, memory / PAPER_CELL_BYTES);
    int stored = (int) (cells / (1 + ratio));
    int[] chosen = FrequencySampling.draw(keys, Math.min(keys.size(), stored), seed);
    return fixed(
        Provenance.unrehearsed(Basis.PAPER_RATIO, 0),
        Budget.needing(kind, minModelBytes, top, false),
        keys.hashesOf(chosen),
        solver.solve(chosen, Math.max(1, cells - stored)),
        OptionalLong.empty());
  }

  /** Stores these keys in these buckets. */
  public Plan given(long[] hashes, int[] assignment, OptionalLong memory) {
    return fixed(
        Provenance.unrehearsed(Basis.GIVEN_SCHEME, memory.orElse(0)),
        Budget.needing(kind, minModelBytes, top, true),
        hashes,
        assignment,
        memory);
  }

  private Plan fixed(
      Provenance provenance, Budget needs, long[] hashes, int[] assignment, OptionalLong memory) {
    StoredKeys stored = StoredKeys.of(hashes, assignment);
    Shape table = Shape.ofKeys(needs.kind(), stored);
    Budget budget = needs.around(table, memory);
    Shape shape = budget.withReserves(table).filling(budget.bytes());
    return new Plan(Layout.of(shape, provenance, stored), budget);
  }

  private Plan solved(Provenance provenance, Shape shape, Budget budget, int[] chosen) {
    int[] shared =
        Arrays.copyOfRange(chosen, shape.ownKeys(), shape.ownKeys() + shape.sharedKeys());
    int[] buckets = shared.length == 0 ? shared : solver.solve(shared, shape.sharedBuckets());
    return new Plan(Assembly.of(provenance, shape, budget.bytes(), keys, chosen, buckets), budget);
  }
}
