package dev.opthash.sketch.internal.version1;

import dev.opthash.sketch.internal.bits.ByteWriter;
import dev.opthash.sketch.internal.summary.Fallback;
import dev.opthash.sketch.internal.summary.KeySample;

/**
 * The hybrid mode: a frequent-items summary for the heavier keys, and a sample's median for the
 * others. The estimate is
 *
 * <pre>max(count, min(median, count + lost))</pre>
 *
 * <p>where count is the key's entry or 0, and lost is the weight that its line has let go. The true
 * count lies between count and count + lost, so this is the median moved into that range.
 */
public final class SlotFallback extends Fallback {
  private final SlotSummary summary;
  private final KeySample sample;

  public SlotFallback(SlotSummary summary, KeySample sample) {
    this.summary = summary;
    this.sample = sample;
  }

  @Override
  public int entries() {
    return summary.entries();
  }

  @Override
  public long add(long hash, long weight, int group) {
    summary.add(hash, weight);
    sample.add(hash, weight);
    return 0;
  }

  @Override
  public long addTotal(long hash, long count, int group) {
    summary.addTotal(hash, count);
    sample.add(hash, count);
    return 0;
  }

  @Override
  public double estimate(long hash, int group, double groupMean) {
    long count = summary.count(hash);
    long lost = summary.lost(hash);
    long typical = sample.median(summary.entries());
    if (group > 0 && count == 0 && !Double.isNaN(groupMean)) {
      return Math.min(
          groupMean, (double) Math.min(lost, Math.max(typical, summary.threshold(hash))));
    }
    // A key that has only just been admitted is no lighter than those that have not.
    return (double) Math.max(count, Math.min(typical, count + lost));
  }

  @Override
  public long held(long hash) {
    return summary.count(hash);
  }

  @Override
  public long upperBound(long hash, long total) {
    return summary.upperBound(hash);
  }

  @Override
  public void addAll(Fallback other) {
    summary.addAll(((SlotFallback) other).summary);
    sample.addAll(((SlotFallback) other).sample);
  }

  @Override
  public boolean isWidened() {
    return summary.isWidened() || sample.isWidened();
  }

  @Override
  public void write(ByteWriter out) {
    summary.write(out);
    sample.write(out);
  }
}
