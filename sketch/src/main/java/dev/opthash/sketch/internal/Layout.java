package dev.opthash.sketch.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The learned, immutable half of a sketch: each stored key's counter, and the classifier. */
public final class Layout {
  private final Shape shape;
  private final Choice choice;
  private final @Nullable Model model;
  private final KeyTable own;
  private final KeyTable shared;
  private final PackedArray sizes;
  private final int firstShared;
  private final int counters;

  private Layout(
      Shape shape,
      Choice choice,
      @Nullable Model model,
      KeyTable own,
      KeyTable shared,
      PackedArray sizes) {
    this.choice = choice;
    this.model = model;
    this.shape = shape;
    this.own = own;
    this.shared = shared;
    this.sizes = sizes;
    firstShared = KeyTable.slots(shape.ownKeys());
    counters = shape.counters();
  }

  /** Builds the tables. The shape's numbers of keys and buckets must be those of {@code keys}. */
  public static Layout of(Shape shape, Choice choice, StoredKeys keys) {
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
    return new Layout(shape, choice, null, own, shared, sizes);
  }

  /** The same tables with a classifier, and with what it leaves of the budget given to the rest. */
  public Layout with(Model classifier, long budget) {
    Shape fitted = shape.withModel(classifier.bytes(), classifier.groups()).filling(budget);
    return new Layout(fitted, choice, classifier, own, shared, sizes);
  }

  public Shape shape() {
    return shape;
  }

  public Choice choice() {
    return choice;
  }

  public @Nullable Model model() {
    return model;
  }

  boolean sameAs(Layout other) {
    return this == other
        || (shape.equals(other.shape) && Arrays.equals(toBytes(), other.toBytes()));
  }

  /** Tells layouts apart, where counts travel without theirs. */
  public int checksum() {
    byte[] bytes = toBytes();
    return SketchFile.checksum(bytes, bytes.length);
  }

  private byte[] toBytes() {
    Output out = new Output();
    write(out);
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
    // The slot, unless that is -1.
    return slot & (sharedCounter | ~(slot >> 31));
  }

  /** The number of keys that share a counter. */
  long keysIn(int counter) {
    return counter < firstShared ? 1 : sizes.get(counter - firstShared);
  }

  void write(Output out) {
    shape.write(out);
    choice.write(out);
    own.write(out);
    shared.write(out);
    sizes.write(out);
    if (model != null) {
      model.write(out);
    }
  }

  static Layout read(Input in) {
    Shape shape = Shape.read(in);
    Choice choice = Choice.read(in);
    KeyTable own = KeyTable.read(in, shape.ownKeys(), shape.ownBits(), 0);
    KeyTable shared = KeyTable.read(in, shape.sharedKeys(), shape.sharedBits(), shape.bucketBits());
    PackedArray sizes = PackedArray.read(in, shape.sharedBuckets(), shape.sizeBits());
    Input.check(shared.largestValue() < shape.sharedBuckets(), "a bucket number is out of range");
    for (int bucket = 0; bucket < shape.sharedBuckets(); bucket++) {
      Input.check(sizes.get(bucket) > 0, "a bucket is empty");
    }
    Model model = shape.modelBytes() == 0 ? null : Model.read(in, shape.counters());
    Shape expected =
        model == null ? shape.withModel(0, 1) : shape.withModel(model.bytes(), model.groups());
    Input.check(
        expected.modelBytes() == shape.modelBytes()
            && expected.restBuckets() == shape.restBuckets(),
        "its classifier has the wrong size");
    return new Layout(shape, choice, model, own, shared, sizes);
  }
}
