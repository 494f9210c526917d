package dev.opthash.learn.internal.layout;

import dev.opthash.sketch.Mode;
import dev.opthash.sketch.internal.Blueprint;
import dev.opthash.sketch.internal.HashedSketch;
import dev.opthash.sketch.internal.SketchBuilder;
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

  /** A sketch with no counts yet, and its budget, which has the room for a classifier. */
  public record Plan(HashedSketch sketch, Budget budget) {}

  private final KeyCounts keys;
  private final Mode mode;
  private final int leastModelBytes;
  private final int top;
  private final long seed;
  private final BucketSolver solver;

  /** {@code leastModelBytes} is 0 without a classifier, and {@code top} without names. */
  public Layouts(
      KeyCounts keys, Mode mode, int leastModelBytes, int top, long seed, BucketSolver solver) {
    this.keys = keys;
    this.mode = mode;
    this.leastModelBytes = leastModelBytes;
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
    Budget budget = Budget.needing(mode, leastModelBytes, top, true).within(memory);
    Planner planner = new Planner(keys, budget);
    SplitSearch search =
        new SplitSearch(
            new Rehearsal(
                keys,
                earlyCounts,
                memory - budget.modelBytes() - budget.nameBytes(),
                mode == Mode.HYBRID,
                seed),
            mode);
    Blueprint shape = planner.shape(search.run(leastModelBytes > 0));
    return solved(search.builder(memory), shape, budget, planner.ranked());
  }

  /** Stores as many sampled keys as fit, with {@code ratio} buckets for each. */
  public Plan sampled(long memory, double ratio) {
    Budget budget = Budget.needing(mode, leastModelBytes, top, false).within(memory);
    Blueprint shape = new Planner(keys, budget).shape(ratio);
    int[] chosen = FrequencySampling.draw(keys, shape.ownKeys() + shape.sharedKeys(), seed);
    return solved(SketchBuilder.sampled(OptionalLong.of(memory)), shape, budget, chosen);
  }

  /** The same with the memory counted as the paper does, so that the real sketch is larger. */
  public Plan sampledWithPaperAccounting(long memory, double ratio) {
    int cells = (int) Math.max(2, memory / PAPER_CELL_BYTES);
    int stored = (int) (cells / (1 + ratio));
    int[] chosen = FrequencySampling.draw(keys, Math.min(keys.size(), stored), seed);
    return fixed(
        SketchBuilder.sampled(OptionalLong.empty()),
        Budget.needing(mode, leastModelBytes, top, false),
        keys.hashesOf(chosen),
        solver.solve(chosen, Math.max(1, cells - stored)),
        OptionalLong.empty());
  }

  /** Stores these keys in these buckets. */
  public Plan given(long[] hashes, int[] assignment, OptionalLong memory) {
    return fixed(
        SketchBuilder.given(memory),
        Budget.needing(mode, leastModelBytes, top, true),
        hashes,
        assignment,
        memory);
  }

  private Plan fixed(
      SketchBuilder builder, Budget needs, long[] hashes, int[] assignment, OptionalLong memory) {
    Blueprint table = Blueprint.ofScheme(mode, hashes, assignment);
    Budget budget = needs.around(table, memory);
    Blueprint shape = budget.withRoom(table).filling(budget.bytes());
    return new Plan(builder.build(shape, hashes, assignment), budget);
  }

  private Plan solved(SketchBuilder builder, Blueprint shape, Budget budget, int[] chosen) {
    int[] shared =
        Arrays.copyOfRange(chosen, shape.ownKeys(), shape.ownKeys() + shape.sharedKeys());
    int[] buckets = shared.length == 0 ? shared : solver.solve(shared, shape.sharedBuckets());
    return new Plan(Assembly.of(builder, shape, budget.bytes(), keys, chosen, buckets), budget);
  }
}
