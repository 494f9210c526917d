package dev.opthash.sketch.internal.counting;

import static java.util.Objects.requireNonNull;

import dev.opthash.sketch.internal.bits.ByteReader;
import dev.opthash.sketch.internal.bits.ByteWriter;
import dev.opthash.sketch.internal.bits.Counters;
import dev.opthash.sketch.internal.bits.KeyHash;
import dev.opthash.sketch.internal.bits.PaddedLong;
import dev.opthash.sketch.internal.bits.Scaler;
import dev.opthash.sketch.internal.names.Names;
import dev.opthash.sketch.internal.summary.BloomFallback;
import dev.opthash.sketch.internal.summary.CountMinFallback;
import dev.opthash.sketch.internal.summary.Fallback;
import dev.opthash.sketch.internal.summary.KeySample;
import dev.opthash.sketch.internal.summary.SampleFallback;
import dev.opthash.sketch.internal.table.KeyTable;
import dev.opthash.solver.internal.BadArgumentException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The counting half of a sketch: a counter for each bucket of the {@link Layout}, the {@link
 * Fallback} for all other keys, and the {@link Names} of the heaviest. A stored key's estimate is
 * its counter over the keys that share it, and its upper bound is the whole counter.
 */
public final class Tally implements Names.Counts {
  static final int HEADER_BYTES = 9;

  /** What version 2 adds to that. */
  public static final int DECAY_BYTES = DecayHistory.BYTES;

  private static final String ONLY_LINEAR_SUBTRACTS =
      "only a sketch in the linear mode can subtract";

  // The flags of a file.
  private static final int HOLDS_PREFIX = 1;
  private static final int HAS_DECAY_HISTORY = 2;

  /** A summary's entries are numbered below this. */
  private static final long FIRST_STORED_ENTRY = 1L << 32;

  private final Layout layout;
  private final Counters counters;
  private final Fallback fallback;
  private final @Nullable Names names;
  private final @Nullable StaticUpdates shortCut;
  private final @Nullable LinearShortCut linearShortCut;
  private DecayHistory history = DecayHistory.NONE;
  private boolean holdsPrefix;
  private final PaddedLong total = new PaddedLong();
  private final PaddedLong fallbackTotal = new PaddedLong();

  /** With no counts. */
  public Tally(Layout layout) {
    this(
        layout,
        new Counters(layout.shape().counters()),
        layout.shape().kind().empty(layout.shape()));
  }

  private Tally(Layout layout, Counters counters, Fallback fallback) {
    this.layout = layout;
    this.counters = counters;
    this.fallback = fallback;
    names = layout.shape().names().isNone() ? null : new Names(layout.shape().names());
    KeySample sample = fallback instanceof SampleFallback sampled ? sampled.onlySample() : null;
    KeyTable own = layout.onlyOwnKeys();
    shortCut =
        names == null && sample != null && own != null
            ? new StaticUpdates(own, counters, sample, total, fallbackTotal)
            : null;
    linearShortCut =
        names == null && own != null && fallback instanceof CountMinFallback array
            ? new LinearShortCut(own, counters, array, total, fallbackTotal)
            : null;
  }

  public Layout layout() {
    return layout;
  }

  public long total() {
    return total.get();
  }

  public boolean holdsPrefix() {
    return holdsPrefix;
  }

  /**
   * Counts an update. {@code group} is the classifier's answer if the shape counts by group, or
   * else 0.
   *
   * @return whether the caller must now give the key's text to {@link #name}
   */
  public boolean add(long hash, long weight, int group) {
    if (tryShortCut(hash, weight)) {
      return false;
    }
    if (weight < 0 && fallback instanceof CountMinFallback array) {
      takeAway(hash, weight, array);
      return false;
    }
    if (!admits(weight)) {
      return false;
    }
    int counter = addIfStored(hash, weight);
    return wantsName(hash, weight, counter, counter < 0 ? fallback.add(hash, weight, group) : 0);
  }

  /**
   * Counts the update if {@link StaticUpdates} or {@link LinearShortCut} can. Unlike {@link #add},
   * this is small enough for the JIT to inline into a caller's loop.
   */
  public boolean tryShortCut(long hash, long weight) {
    return shortCut != null
        ? shortCut.tryAdd(hash, weight)
        : linearShortCut != null && linearShortCut.tryAdd(hash, weight);
  }

  /** Counts a negative weight, or throws and changes nothing. */
  private void takeAway(long hash, long weight, CountMinFallback array) {
    int counter = layout.counterOf(hash);
    long held = counter >= 0 ? counters.get(counter) : array.least(hash);
    if (held + weight < 0) {
      throw new BadArgumentException(
          "the weight "
              + weight
              + " takes away more than was added: the key's count is at most "
              + held);
    }
    total.add(weight);
    if (counter >= 0) {
      counters.change(counter, weight);
    } else {
      fallbackTotal.add(weight);
      array.add(hash, weight, 0);
    }
    if (names != null) {
      names.lowered(hash, (long) estimate(hash));
    }
  }

  /** Hashes a key, and classifies it if the counts depend on that. */
  public void add(byte[] key, int offset, int length, long weight, double[] features) {
    long hash = KeyHash.of(key, offset, length);
    int group =
        layout.updateNeedsGroup(hash)
            ? layout.groupOf(Arrays.copyOfRange(key, offset, offset + length), features)
            : 0;
    if (add(hash, weight, group)) {
      name(hash, weight, key, offset, length);
    }
  }

  private boolean wantsName(long hash, long weight, int counter, long entry) {
    return names != null
        && names.wants(
            hash, weight, counter < 0 ? entry : counters.get(counter) / layout.keysIn(counter));
  }

  /**
   * Offers a stored key's name again, once all totals are in. The estimate of a key in a shared
   * bucket rises as the bucket's other keys are added, so it may have been too low when the key
   * came.
   */
  public void offerName(long hash, long count, Supplier<byte[]> key) {
    int counter = names == null ? -1 : layout.counterOf(hash);
    if (counter >= 0 && wantsName(hash, 0, counter, 0)) {
      name(hash, count, key.get());
    }
  }

  /** Takes the text of the key whose update has just asked for it. */
  public void name(long hash, long weight, byte[] key, int offset, int length) {
    requireNonNull(names).offer(hash, weight, key, offset, length, this);
  }

  public void name(long hash, long weight, byte[] key) {
    name(hash, weight, key, 0, key.length);
  }

  /** The heaviest keys of a sketch that keeps names. */
  public List<Names.Ranked> top(int limit) {
    return requireNonNull(names).top(limit, this);
  }

  @Override
  public long entryOf(long hash) {
    int slot = layout.slotOf(hash);
    return slot < 0 ? fallback.entryOf(hash) : FIRST_STORED_ENTRY + slot;
  }

  @Override
  public LongPredicate claims() {
    LongPredicate ofFallback = fallback.claims();
    return hash -> layout.counterOf(hash) >= 0 || ofFallback.test(hash);
  }

  /** The highest count of one key that has no name. A merge can lift it into the top. */
  public long heaviestUnnamed() {
    Set<Long> named = requireNonNull(names).entries(this);
    long heaviest = fallback.heaviest(entry -> !named.contains(entry));
    for (int slot = 0; slot < layout.ownCounters(); slot++) {
      if (counters.get(slot) > heaviest && !named.contains(FIRST_STORED_ENTRY + slot)) {
        heaviest = counters.get(slot);
      }
    }
    return heaviest;
  }

  /** Reads the memory that these keys will need. The result means nothing, but must be kept. */
  int touch(long[] hashes, int count) {
    return fallback.touch(hashes, count);
  }

  /** Declares that the counts so far include the prefix. */
  public void markPrefix() {
    holdsPrefix = true;
  }

  /**
   * Adds a key's whole count at once, as for the prefix, and returns as {@link #add} does. Unlike
   * an update, it displaces only a lighter key from the summary.
   */
  public boolean addTotal(long hash, long count, int group) {
    if (!admits(count)) {
      return false;
    }
    int counter = addIfStored(hash, count);
    return wantsName(hash, count, counter, counter < 0 ? fallback.addTotal(hash, count, group) : 0);
  }

  /** The same, and it asks for the key's bytes and features only to classify or name it. */
  public void addTotal(long hash, long count, Supplier<byte[]> key, Supplier<double[]> features) {
    int group = layout.updateNeedsGroup(hash) ? layout.groupOf(key.get(), features.get()) : 0;
    if (addTotal(hash, count, group)) {
      name(hash, count, key.get());
    }
  }

  /** No counter exceeds the total, so checking that one before any change is enough. */
  private boolean admits(long weight) {
    if (weight > 0 && total.get() + weight > 0) {
      return true;
    }
    if (weight < 0) {
      throw new BadArgumentException(
          "the weight " + weight + " is negative, and " + ONLY_LINEAR_SUBTRACTS);
    }
    if (weight > 0) {
      throw new ArithmeticException("the total count would pass 2^63 - 1");
    }
    return false;
  }

  /** Throws unless this much can be added to the total. */
  public void checkCanAdd(long weight) {
    admits(weight);
  }

  /** Returns the key's counter, or −1. */
  private int addIfStored(long hash, long weight) {
    total.add(weight);
    int counter = layout.counterOf(hash);
    if (counter < 0) {
      fallbackTotal.add(weight);
      return counter;
    }
    if (total.get() >>> 32 == 0) {
      // No counter exceeds the total.
      counters.addNarrow(counter, (int) weight);
    } else {
      counters.add(counter, weight);
    }
    return counter;
  }

  /** {@code group} is the classifier's answer, or 0. */
  public double estimate(long hash, int group) {
    if (linearShortCut != null) {
      return linearShortCut.estimate(hash);
    }
    int counter = layout.counterOf(hash);
    if (counter >= 0) {
      return (double) counters.get(counter) / (double) layout.keysIn(counter);
    }
    return fallback.estimate(hash, group, groupMean(group));
  }

  @Override
  public double estimate(long hash) {
    return estimate(hash, 0);
  }

  /** The estimate if it comes from the key's own counter or entry, and else 0. */
  double held(long hash) {
    return layout.counterOf(hash) >= 0 ? estimate(hash) : (double) fallback.held(hash);
  }

  void addFallbackTo(Fallback sum) {
    sum.addAll(fallback);
  }

  /** The mean count of the stored keys that stand for a group, or NaN for the group 0. */
  double groupMean(int group) {
    if (group == 0) {
      return Double.NaN;
    }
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
    return history.widen(
        counter >= 0 ? counters.get(counter) : fallback.upperBound(hash, fallbackTotal.get()));
  }

  /** Throws unless the counts can be multiplied by this. */
  private void checkDecay(double factor) {
    if (!(factor >= 0 && factor <= 1)) {
      throw new BadArgumentException("the factor must be from 0 to 1, not " + factor);
    }
    layout.shape().kind().whyItCannotDecay().ifPresent(Tally::refuse);
  }

  private static void refuse(String why) {
    throw new BadArgumentException(why);
  }

  /** Multiplies all counts, or throws and changes nothing. */
  public void decay(double factor) {
    checkDecay(factor);
    if (factor == 1) {
      return;
    }
    Scaler scaler = new Scaler(factor, KeyHash.of(total.get()) + history.decays());
    double shortfall = counters.scale(scaler);
    fallbackTotal.set(scaler.scale(fallbackTotal.get()));
    shortfall = Math.max(shortfall, scaler.shortfall());
    shortfall = Math.max(shortfall, fallback.decay(scaler, fallbackTotal.get()));
    total.set(counters.checkedSum() + fallbackTotal.get());
    history = history.after(factor, shortfall);
    if (names != null) {
      names.decay(factor, this);
    }
  }

  /** The oldest version of the format that holds it, which is the one that it is written in. */
  public int version() {
    return history.equals(DecayHistory.NONE)
        ? layout.shape().version()
        : Math.max(2, layout.shape().version());
  }

  /** Whether it can be counted in parts. */
  public boolean isMergeable() {
    return layout.shape().kind().whyItCannotMerge().isEmpty();
  }

  /** Refuses the mode that cannot count in parts. */
  public void checkMergeable() {
    layout.shape().kind().whyItCannotMerge().ifPresent(Tally::refuse);
  }

  /** Adds another's counts, or throws and changes nothing. */
  public void addAll(Tally other) {
    checkMergeable();
    if (other == this) {
      throw new BadArgumentException("a sketch cannot be merged into itself");
    }
    checkSameScheme(other);
    if (holdsPrefix && other.holdsPrefix) {
      throw new BadArgumentException(
          "both sketches hold the prefix, which would be counted twice; count into shards, which"
              + " start empty");
    }
    if (admits(other.total.get())) {
      counters.addAll(other.counters);
      fallback.addAll(other.fallback);
    }
    total.add(other.total.get());
    fallbackTotal.add(other.fallbackTotal.get());
    holdsPrefix |= other.holdsPrefix;
    history = history.plus(other.history);
    if (names != null && other.total.get() > 0) {
      names.addAll(requireNonNull(other.names), this);
    }
  }

  private void checkSameScheme(Tally other) {
    if (other.layout.shape().kind() != layout.shape().kind()
        && (has(FallbackKind.Trait.LINEAR) || other.has(FallbackKind.Trait.LINEAR))) {
      throw new BadArgumentException(
          "the sketches have different schemes: only one of them is in the linear mode");
    }
    if (layout.shape().names().top() != other.layout.shape().names().top()) {
      throw new BadArgumentException(
          "the sketches have different schemes: one names its top "
              + layout.shape().names().top()
              + " keys, and the other its top "
              + other.layout.shape().names().top()
              + "; count both with one number");
    }
    if (layout.shape().version() != other.layout.shape().version()) {
      throw new BadArgumentException(
          "the sketches have different schemes and format versions; one of version 1 merges only"
              + " with its own shards");
    }
    if (!layout.sameAs(other.layout)) {
      throw new BadArgumentException(
          "the sketches have different schemes; merge only shards of one sketch, or sketches that"
              + " were created with one size");
    }
  }

  /** Refuses the modes that cannot subtract. */
  public void checkLinear() {
    if (!has(FallbackKind.Trait.LINEAR)) {
      refuse(ONLY_LINEAR_SUBTRACTS);
    }
  }

  /** Takes away another's counts, or throws and changes nothing. The other may be this one. */
  public void subtractAll(Tally other) {
    checkLinear();
    checkSameScheme(other);
    if (other.holdsPrefix && !holdsPrefix) {
      refuse("the sketch to subtract holds the prefix, and the other does not; subtract a shard");
    }
    CountMinFallback array = (CountMinFallback) fallback;
    CountMinFallback otherArray = (CountMinFallback) other.fallback;
    if (!counters.covers(other.counters) || !array.covers(otherArray)) {
      refuse(
          "the sketch to subtract has counts that were never added to the other, or were taken away"
              + " or decayed since");
    }
    counters.subtractAll(other.counters);
    array.subtractAll(otherArray);
    total.add(-other.total.get());
    fallbackTotal.add(-other.fallbackTotal.get());
    holdsPrefix &= !other.holdsPrefix;
    history = history.plus(other.history);
    if (names != null) {
      names.rerank(this);
    }
  }

  /** The share of the total that is of keys which the table does not store, or 0 with no counts. */
  public double unstoredShare() {
    return total.get() == 0 ? 0 : (double) fallbackTotal.get() / (double) total.get();
  }

  /** What decays have added to every upper bound, to make up for their rounding. */
  public long roundingAllowance() {
    return history.widen(0);
  }

  /** The share of the total that the fullest bucket of several keys holds. */
  public double largestBucketShare() {
    long largest =
        IntStream.range(layout.ownCounters(), layout.shape().counters())
            .mapToLong(counters::get)
            .max()
            .orElse(0);
    return largest == 0 ? 0 : (double) largest / (double) total.get();
  }

  public boolean isWidened() {
    return counters.isWidened() || fallback.isWidened();
  }

  public int summaryEntries() {
    return fallback.entries();
  }

  public double falsePositiveRate() {
    return fallback instanceof BloomFallback filtered ? filtered.falsePositiveRate() : 0;
  }

  /** The counts without the layout or a frame, for those who hold the layout already. */
  public byte[] countsToBytes() {
    ByteWriter out = new ByteWriter((int) layout.shape().bytes());
    write(out);
    return out.toByteArray();
  }

  public Tally copy() {
    return countsFromBytes(layout, countsToBytes());
  }

  public static Tally countsFromBytes(Layout layout, byte[] bytes) {
    return read(new ByteReader(bytes, 0, bytes.length), layout);
  }

  public void write(ByteWriter out) {
    boolean hasHistory = version() > 1;
    out.u8((holdsPrefix ? HOLDS_PREFIX : 0) | (hasHistory ? HAS_DECAY_HISTORY : 0));
    out.u64(total.get());
    if (hasHistory) {
      history.write(out);
    }
    counters.write(out);
    fallback.write(out);
    if (names != null) {
      names.write(out);
    }
  }

  public static Tally read(ByteReader in, Layout layout) {
    int flags = in.u8();
    ByteReader.check(flags <= (HOLDS_PREFIX | HAS_DECAY_HISTORY), "it has unknown flags");
    long total = in.count();
    boolean hasHistory = (flags & HAS_DECAY_HISTORY) != 0;
    DecayHistory history = hasHistory ? DecayHistory.read(in) : DecayHistory.NONE;
    Counters counters = Counters.read(in, layout.shape().counters());
    long fallbackTotal = total - counters.checkedSum();
    ByteReader.check(fallbackTotal >= 0, "its counters exceed its total");
    Tally tally =
        new Tally(layout, counters, layout.shape().kind().read(in, layout.shape(), fallbackTotal));
    if (tally.names != null) {
      tally.names.read(in);
    }
    tally.history = history;
    ByteReader.check(hasHistory == (tally.version() > 1), "it has wrong flags");
    tally.holdsPrefix = (flags & HOLDS_PREFIX) != 0;
    tally.total.set(total);
    tally.fallbackTotal.set(fallbackTotal);
    return tally;
  }

  /** Whether its fallback has this trait. */
  public boolean has(FallbackKind.Trait trait) {
    return layout.shape().kind().has(trait);
  }
}
