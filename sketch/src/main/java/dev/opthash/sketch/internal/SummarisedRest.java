package dev.opthash.sketch.internal;

/** The hybrid mode: a summary for the heavier keys, and a sample's median for the others. */
final class SummarisedRest extends Rest {
  private final Summary summary;
  private final KeySample sample;

  SummarisedRest(Summary summary, KeySample sample) {
    this.summary = summary;
    this.sample = sample;
  }

  int entries() {
    return summary.entries();
  }

  @Override
  void add(long hash, long weight, int group) {
    summary.add(hash, weight);
    sample.add(hash, weight);
  }

  @Override
  void addTotal(long hash, long count, int group) {
    summary.addTotal(hash, count);
    sample.add(hash, count);
  }

  @Override
  double estimate(long hash, int group, double groupMean) {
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
  long upperBound(long hash, long total) {
    return summary.upperBound(hash);
  }

  @Override
  void addAll(Rest other) {
    summary.addAll(((SummarisedRest) other).summary);
    sample.addAll(((SummarisedRest) other).sample);
  }

  @Override
  boolean isWidened() {
    return summary.isWidened() || sample.isWidened();
  }

  @Override
  void write(Output out) {
    summary.write(out);
    sample.write(out);
  }
}
