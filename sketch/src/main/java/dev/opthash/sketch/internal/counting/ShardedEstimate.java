package dev.opthash.sketch.internal.counting;

import dev.opthash.sketch.internal.summary.Fallback;
import org.jspecify.annotations.Nullable;

/**
 * One key's estimate over the shards of a sketch, without merging them.
 *
 * <p>The counts of shards that have a counter or an entry for the key add up. Any other shard
 * answers with a typical count. Only the largest of those is used, or a key that came once would be
 * counted in every shard. In the static mode most keys get such an answer, so there the shards'
 * small samples are merged, which gives just what the merged sketch would.
 */
public final class ShardedEstimate {
  private final long hash;
  private final int group;
  private final @Nullable Fallback samples;
  private double groupMean;
  private double held;
  private double largest;

  /** {@code group} is the classifier's answer, or 0. */
  public ShardedEstimate(Layout layout, long hash, int group) {
    this.hash = hash;
    this.group = group;
    boolean isSampled =
        layout.shape().kind().has(FallbackKind.Trait.ANSWERS_FROM_SAMPLES)
            && layout.counterOf(hash) < 0;
    samples = isSampled ? layout.shape().kind().empty(layout.shape()) : null;
  }

  public void add(Tally shard) {
    if (samples == null) {
      held += shard.held(hash);
      largest = Math.max(largest, shard.estimate(hash, group));
    } else {
      shard.addFallbackTo(samples);
      groupMean += shard.groupMean(group);
    }
  }

  public double value() {
    return samples == null ? Math.max(held, largest) : samples.estimate(hash, group, groupMean);
  }
}
