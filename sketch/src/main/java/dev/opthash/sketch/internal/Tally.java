package dev.opthash.sketch.internal;

/** The counting half of a sketch, over hashed keys. */
public final class Tally {
  static final int HEADER_BYTES = 8;

  private final Layout layout;
  private final Counters counters;
  private final KeySample sample;
  private long total;

  public Tally(Layout layout) {
    this(
        layout,
        0,
        new Counters(layout.shape().counters()),
        new KeySample(layout.shape().sampleSize()));
  }

  private Tally(Layout layout, long total, Counters counters, KeySample sample) {
    this.layout = layout;
    this.total = total;
    this.counters = counters;
    this.sample = sample;
  }

  public Layout layout() {
    return layout;
  }

  public long total() {
    return total;
  }

  public void add(long hash, long weight) {
    if (weight <= 0 || total + weight < 0) {
      refuseUnlessZero(weight);
      return;
    }
    total += weight;
    int counter = layout.counterOf(hash);
    if (counter >= 0) {
      counters.add(counter, weight);
    } else {
      sample.add(hash, weight);
    }
  }

  private static void refuseUnlessZero(long weight) {
    if (weight < 0) {
      throw new IllegalArgumentException("the weight " + weight + " is negative");
    }
    if (weight > 0) {
      throw new ArithmeticException("the total count would pass 2^63 - 1");
    }
  }

  public double estimate(long hash) {
    int counter = layout.counterOf(hash);
    return counter < 0
        ? (double) sample.quantile(0.5)
        : (double) counters.get(counter) / (double) layout.keysIn(counter);
  }

  void write(Output out) {
    out.u64(total);
    counters.write(out);
    sample.write(out);
  }

  static Tally read(Input in, Layout layout) {
    long total = in.count();
    Counters counters = Counters.read(in, layout.shape().counters());
    long rest = total - counters.checkedSum();
    Input.check(rest >= 0, "its counters exceed its total");
    return new Tally(
        layout, total, counters, KeySample.read(in, layout.shape().sampleSize(), rest));
  }
}
