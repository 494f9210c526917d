package dev.opthash.sketch.internal;

import static java.util.Objects.requireNonNull;

import dev.opthash.sketch.Mode;
import dev.opthash.solver.internal.BadArgumentException;

/** The counting half of a sketch, over hashed keys. */
public final class Tally {
  static final int HEADER_BYTES = 9;

  private final Layout layout;
  private final Counters counters;
  private final Rest rest;
  private boolean holdsPrefix;
  private long total;
  private long restTotal;

  /** With no counts. */
  public Tally(Layout layout) {
    this(layout, new Counters(layout.shape().counters()), Rest.empty(layout));
  }

  private Tally(Layout layout, Counters counters, Rest rest) {
    this.layout = layout;
    this.counters = counters;
    this.rest = rest;
  }

  public Layout layout() {
    return layout;
  }

  public long total() {
    return total;
  }

  public boolean holdsPrefix() {
    return holdsPrefix;
  }

  /** {@code group} is the classifier's answer if the shape counts by group, or else 0. */
  public void add(long hash, long weight, int group) {
    if (admits(weight) && !addIfStored(hash, weight)) {
      rest.add(hash, weight, group);
    }
  }

  /** Declares that the counts so far include the prefix. */
  public void markPrefix() {
    holdsPrefix = true;
  }

  /** Adds a key's whole count at once, as for the prefix. */
  public void addTotal(long hash, long count, int group) {
    if (admits(count) && !addIfStored(hash, count)) {
      rest.addTotal(hash, count, group);
    }
  }

  /** No counter exceeds the total, so checking that one before any change is enough. */
  private boolean admits(long weight) {
    if (weight > 0 && total + weight > 0) {
      return true;
    }
    if (weight < 0) {
      throw new BadArgumentException("the weight " + weight + " is negative");
    }
    if (weight > 0) {
      throw new ArithmeticException("the total count would pass 2^63 - 1");
    }
    return false;
  }

  private boolean addIfStored(long hash, long weight) {
    total += weight;
    int counter = layout.counterOf(hash);
    if (counter < 0) {
      restTotal += weight;
      return false;
    }
    if (total >>> 32 == 0) {
      // No counter exceeds the total.
      counters.addNarrow(counter, (int) weight);
    } else {
      counters.add(counter, weight);
    }
    return true;
  }

  /** {@code group} is the classifier's answer, or 0. */
  public double estimate(long hash, int group) {
    int counter = layout.counterOf(hash);
    if (counter >= 0) {
      return (double) counters.get(counter) / (double) layout.keysIn(counter);
    }
    return rest.estimate(hash, group, group == 0 ? Double.NaN : groupMean(group));
  }

  private double groupMean(int group) {
    double sum = 0;
    double keys = 0;
    for (int counter : requireNonNull(layout.model()).countersOf(group)) {
      sum += (double) counters.get(counter);
      keys += (double) layout.keysIn(counter);
    }
    return sum / keys;
  }

  public long upperBound(long hash) {
    int counter = layout.counterOf(hash);
    return counter >= 0 ? counters.get(counter) : rest.upperBound(hash, restTotal);
  }

  /** Refuses the mode that cannot count in parts. */
  public void checkMergeable() {
    if (layout.shape().mode() == Mode.ADAPTIVE) {
      throw new BadArgumentException(
          "an adaptive sketch cannot be sharded or merged, since a key seen in two parts would"
              + " count as two keys; use the hybrid or static mode");
    }
  }

  /** Adds another's counts, or throws and changes nothing. */
  public void addAll(Tally other) {
    checkMergeable();
    if (other == this) {
      throw new BadArgumentException("a sketch cannot be merged into itself");
    }
    if (!layout.sameAs(other.layout)) {
      throw new BadArgumentException(
          "the sketches have different schemes; merge only shards of one sketch");
    }
    if (holdsPrefix && other.holdsPrefix) {
      throw new BadArgumentException(
          "both sketches hold the prefix, which would be counted twice; count into shards, which"
              + " start empty");
    }
    if (admits(other.total)) {
      counters.addAll(other.counters);
      rest.addAll(other.rest);
    }
    total += other.total;
    restTotal += other.restTotal;
    holdsPrefix |= other.holdsPrefix;
  }

  public boolean isWidened() {
    return counters.isWidened() || rest.isWidened();
  }

  public int summaryEntries() {
    return rest instanceof SummarisedRest summarised ? summarised.entries() : 0;
  }

  public double falsePositiveRate() {
    return rest instanceof FilteredRest filtered ? filtered.falsePositiveRate() : 0;
  }

  /** The counts without the layout or a frame, for those who hold the layout already. */
  public byte[] countsToBytes() {
    Output out = new Output();
    write(out);
    return out.toByteArray();
  }

  public static Tally countsFromBytes(Layout layout, byte[] bytes) {
    return read(new Input(bytes, 0, bytes.length), layout);
  }

  void write(Output out) {
    out.u8(holdsPrefix ? 1 : 0);
    out.u64(total);
    counters.write(out);
    rest.write(out);
  }

  static Tally read(Input in, Layout layout) {
    int flags = in.u8();
    Input.check(flags <= 1, "it has unknown flags");
    long total = in.count();
    Counters counters = Counters.read(in, layout.shape().counters());
    long restTotal = total - counters.checkedSum();
    Input.check(restTotal >= 0, "its counters exceed its total");
    Tally tally = new Tally(layout, counters, Rest.read(in, layout.shape(), restTotal));
    tally.holdsPrefix = flags == 1;
    tally.total = total;
    tally.restTotal = restTotal;
    return tally;
  }
}
