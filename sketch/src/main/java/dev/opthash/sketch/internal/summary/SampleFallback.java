package dev.opthash.sketch.internal.summary;

import dev.opthash.sketch.internal.bits.ByteWriter;
import dev.opthash.sketch.internal.bits.Scaler;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The static mode: other keys get the median of a sample of them.
 *
 * <p>With a classifier the paper answers with the mean of the predicted bucket. Every light key
 * that is taken for a heavy one then errs by much, often by more in all than with no classifier. So
 * each group may keep a sample of its own, and the paper's answer stands only until that has a key.
 */
public final class SampleFallback extends Fallback {
  /** The first is of all keys. The others, if any, are of groups 1 and up. */
  private final KeySample[] samples;

  private final KeySample all;

  /** Takes a sample of all keys, and then one for each group from 1 up, if groups are sampled. */
  public SampleFallback(List<KeySample> samples) {
    this.samples = samples.toArray(KeySample[]::new);
    all = samples.get(0);
  }

  /** The sample of all keys, or null if groups have their own too. */
  public @Nullable KeySample onlySample() {
    return samples.length == 1 ? all : null;
  }

  @Override
  public long add(long hash, long weight, int group) {
    all.add(hash, weight);
    if (group > 0) {
      samples[group].add(hash, weight);
    }
    return 0;
  }

  @Override
  public double estimate(long hash, int group, double groupMean) {
    long median = group < samples.length ? samples[group].median(0) : 0;
    if (median > 0) {
      return (double) median;
    }
    return Double.isNaN(groupMean) ? (double) all.median(0) : groupMean;
  }

  @Override
  public void addAll(Fallback other) {
    for (int group = 0; group < samples.length; group++) {
      samples[group].addAll(((SampleFallback) other).samples[group]);
    }
  }

  /** The upper bound is the total, which is the caller's. */
  @Override
  public double decay(Scaler scaler, long total) {
    for (KeySample sample : samples) {
      sample.decay(scaler, total);
    }
    return 0;
  }

  @Override
  public boolean isWidened() {
    boolean widened = false;
    for (KeySample sample : samples) {
      widened |= sample.isWidened();
    }
    return widened;
  }

  @Override
  public void write(ByteWriter out) {
    for (KeySample sample : samples) {
      sample.write(out);
    }
  }
}
