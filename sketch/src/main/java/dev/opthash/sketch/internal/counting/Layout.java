package dev.opthash.sketch.internal.counting;

import static java.util.Objects.requireNonNull;

import dev.opthash.sketch.internal.bits.ByteReader;
import dev.opthash.sketch.internal.bits.ByteWriter;
import dev.opthash.sketch.internal.bits.PackedArray;
import dev.opthash.sketch.internal.classifier.Model;
import dev.opthash.sketch.internal.names.NameBudget;
import dev.opthash.sketch.internal.table.KeyTable;
import dev.opthash.sketch.internal.table.StoredKeys;
import dev.opthash.solver.internal.BadArgumentException;
import java.util.Arrays;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The learned, immutable half of a sketch: each stored key's counter, and the classifier. */
public final class Layout {
  public static final long MIN_UNLEARNED_BYTES = 256;
  private static final long MAX_UNLEARNED_BYTES = 1_000_000_000;

  private final Shape shape;
  private final Provenance provenance;
  private final @Nullable Model model;
  private final KeyTable own;
  private final KeyTable shared;
  private final PackedArray sizes;
  private final int firstShared;
  private final int counters;
  private final boolean countsByGroup;

  private Layout(
      Shape shape,
      Provenance provenance,
      @Nullable Model model,
      KeyTable own,
      KeyTable shared,
      PackedArray sizes) {
    this.provenance = provenance;
    this.model = model;
    this.shape = shape;
    this.own = own;
    this.shared = shared;
    this.sizes = sizes;
    firstShared = KeyTable.slots(shape.ownKeys());
    counters = shape.counters();
    countsByGroup = shape.countsByGroup();
  }

  /** Builds the tables. The shape's numbers of keys and buckets must be those of {@code keys}. */
  public static Layout of(Shape shape, Provenance provenance, StoredKeys keys) {
    // Own keys are looked up first, so no shared key may pass for one.
    KeyTable own =
        KeyTable.of(keys.own(), new int[keys.own().length], shape.ownBits(), 0, keys.shared());
    KeyTable shared =
        KeyTable.of(
            keys.shared(), keys.bucketOf(), shape.sharedBits(), shape.bucketBits(), new long[0]);
    int[] members = new int[shape.sharedBuckets()];
    for (int bucket : keys.bucketOf()) {
      members[bucket]++;
    }
    PackedArray sizes = new PackedArray(members.length, shape.sizeBits());
    for (int bucket = 0; bucket < members.length; bucket++) {
      sizes.set(bucket, members[bucket]);
    }
    return new Layout(shape, provenance, null, own, shared, sizes);
  }

  /** A summary that fills a budget, and nothing learned. */
  public static Layout unlearned(long budget, int top) {
    return unlearned(FallbackKind.SUMMARY, budget, top);
  }

  /** The same for any fallback that works without a table. */
  public static Layout unlearned(FallbackKind kind, long budget, int top) {
    // Names need more than 256 bytes, so they are checked first: their refusal names a size that
    // works.
    NameBudget names = NameBudget.within(top, OptionalLong.of(budget));
    if (budget < MIN_UNLEARNED_BYTES || budget > MAX_UNLEARNED_BYTES) {
      throw new BadArgumentException(
          "the memory must be from 256 bytes to 1 GB, not " + budget + " bytes");
    }
    return of(
        Shape.fallbackAlone(kind, budget, names),
        Provenance.unrehearsed(Provenance.Basis.NO_PREFIX, budget),
        new StoredKeys(new long[0], new long[0], new int[0], 0));
  }

  /**
   * The same tables with a classifier, and with what it leaves of the budget given to the fallback.
   */
  public Layout with(Model classifier, long budget) {
    Shape fitted = shape.withModel(classifier.bytes(), classifier.groups()).filling(budget);
    return new Layout(fitted, provenance, classifier, own, shared, sizes);
  }

  /** The same tables, with the share of later counts that is expected to miss them. */
  public Layout expecting(double share) {
    return counters == 0
        ? this
        : new Layout(shape, provenance.expecting(share), model, own, shared, sizes);
  }

  public Shape shape() {
    return shape;
  }

  public Provenance provenance() {
    return provenance;
  }

  public @Nullable Model model() {
    return model;
  }

  boolean sameAs(Layout other) {
    // With no table and no classifier, it does not matter how the sizes were chosen.
    return this == other
        || (shape.equals(other.shape)
            && ((counters == 0 && model == null) || Arrays.equals(toBytes(), other.toBytes())));
  }

  /** Tells layouts apart, where counts travel without theirs. */
  public int checksum() {
    byte[] bytes = toBytes();
    return ByteWriter.checksum(bytes, bytes.length);
  }

  /** What learning expected changes no count, and earlier releases did not record it. */
  private byte[] toBytes() {
    ByteWriter out = new ByteWriter();
    new Layout(shape, provenance.withoutExpectation(), model, own, shared, sizes).write(out);
    return out.toByteArray();
  }

  /** The counter of a stored key, or -1. */
  public int counterOf(long hash) {
    int slot = own.slotOf(hash);
    if (firstShared == counters) {
      return slot;
    }
    int bucket = shared.valueOf(hash);
    int sharedCounter = (firstShared + bucket) | (bucket >> 31);
    // The own slot if there is one, and else the shared counter or -1, chosen without a branch.
    return slot & (sharedCounter | ~(slot >> 31));
  }

  /** The table of the keys that have their own counter, if there are some and no others. */
  @Nullable KeyTable onlyOwnKeys() {
    return counters > 0 && firstShared == counters ? own : null;
  }

  /** A number for the slot of a stored key, or −1. */
  int slotOf(long hash) {
    int slot = own.slotOf(hash);
    return slot >= 0 || counterOf(hash) < 0 ? slot : firstShared + shared.slotOf(hash);
  }

  /** Whether counting this key needs the classifier's answer. */
  public boolean updateNeedsGroup(long hash) {
    return countsByGroup && counterOf(hash) < 0;
  }

  /** Whether estimating this key needs the classifier's answer. */
  public boolean estimateNeedsGroup(long hash) {
    return model != null && counterOf(hash) < 0;
  }

  /**
   * The classifier's answer. Where it needs numeric features and gets none, that is group 0, except
   * with a Bloom filter, which must send a key to the same group every time.
   */
  public int groupOf(byte[] key, double[] features) {
    Model classifier = requireNonNull(model);
    boolean unknown = features.length == 0 && !classifier.features().isText();
    return unknown && !shape.kind().has(FallbackKind.Trait.NEEDS_FEATURES)
        ? 0
        : classifier.groupOf(key, features);
  }

  /** The first so many counters each belong to the key in the slot of that number. */
  int ownCounters() {
    return firstShared;
  }

  /** The number of keys that share a counter. */
  long keysIn(int counter) {
    return counter < firstShared ? 1 : sizes.get(counter - firstShared);
  }

  public void write(ByteWriter out) {
    shape.write(out);
    provenance.write(out);
    own.write(out);
    shared.write(out);
    sizes.write(out);
    if (model != null) {
      model.write(out);
    }
  }

  public static Layout read(ByteReader in) {
    Shape shape = Shape.read(in);
    Provenance provenance = Provenance.read(in);
    KeyTable own = KeyTable.read(in, shape.ownKeys(), shape.ownBits(), 0);
    KeyTable shared = KeyTable.read(in, shape.sharedKeys(), shape.sharedBits(), shape.bucketBits());
    PackedArray sizes = PackedArray.read(in, shape.sharedBuckets(), shape.sizeBits());
    ByteReader.check(
        shared.largestValue() < shape.sharedBuckets(), "a bucket number is out of range");
    for (int bucket = 0; bucket < shape.sharedBuckets(); bucket++) {
      ByteReader.check(sizes.get(bucket) > 0, "a bucket is empty");
    }
    Model model = shape.modelBytes() == 0 ? null : Model.read(in, shape.counters());
    Shape expected =
        model == null ? shape.withModel(0, 1) : shape.withModel(model.bytes(), model.groups());
    ByteReader.check(
        expected.modelBytes() == shape.modelBytes()
            && expected.fallbackGroups() == shape.fallbackGroups(),
        "its classifier has the wrong size");
    return new Layout(shape, provenance, model, own, shared, sizes);
  }
}
