package dev.opthash.sketch.internal;

import java.util.function.IntFunction;

/**
 * The static mode: other keys get the median of a sample of them.
 *
 * <p>With a classifier the paper answers with the mean of the predicted bucket. Every light key
 * that is taken for a heavy one then errs by much, often by more in all than with no classifier. So
 * each group may keep a sample of its own, and the paper's answer stands only until that has a key.
 */
final class SampledRest extends Rest {
  /** The first is of all keys. The others, if any, are of groups 1 and up. */
  private final KeySample[] samples;

  private final KeySample all;

  /** {@code make} gives a sample of a size. */
  SampledRest(Shape shape, IntFunction<KeySample> make) {
    samples = new KeySample[Math.max(1, shape.restBuckets())];
    for (int group = 0; group < samples.length; group++) {
      samples[group] = make.apply(group == 0 ? shape.sampleSize() : shape.restUnits());
    }
    all = samples[0];
  }

  @Override
  void add(long hash, long weight, int group) {
    all.add(hash, weight);
    if (group > 0) {
      samples[group].add(hash, weight);
    }
  }

  @Override
  double estimate(long hash, int group, double groupMean) {
    long median = group < samples.length ? samples[group].median(0) : 0;
    if (median > 0) {
      return (double) median;
    }
    return Double.isNaN(groupMean) ? (double) all.median(0) : groupMean;
  }

  @Override
  void addAll(Rest other) {
    for (int group = 0; group < samples.length; group++) {
      samples[group].addAll(((SampledRest) other).samples[group]);
    }
  }

  @Override
  boolean isWidened() {
    boolean widened = false;
    for (KeySample sample : samples) {
      widened |= sample.isWidened();
    }
    return widened;
  }

  @Override
  void write(Output out) {
    for (KeySample sample : samples) {
      sample.write(out);
    }
  }
}
