package dev.opthash.sketch.internal;

/** What a mode does with the keys that the table does not store. */
abstract class Rest {
  static Rest empty(Layout layout) {
    Shape shape = layout.shape();
    return switch (shape.mode()) {
      case STATIC -> new SampledRest(shape, KeySample::new);
      case ADAPTIVE ->
          new FilteredRest(
              new long[shape.restUnits()],
              new Counters(shape.restBuckets()),
              new Counters(shape.restBuckets()));
      case HYBRID ->
          new SummarisedRest(
              new Summary(shape.restUnits(), shape.countBits()), new KeySample(shape.sampleSize()));
    };
  }

  /** Reads the state of a rest whose keys have this total. */
  static Rest read(Input in, Shape shape, long total) {
    return switch (shape.mode()) {
      case STATIC -> new SampledRest(shape, size -> KeySample.read(in, size, total));
      case ADAPTIVE -> FilteredRest.read(in, shape, total);
      case HYBRID ->
          new SummarisedRest(
              Summary.read(in, shape.restUnits(), shape.countBits(), total),
              KeySample.read(in, shape.sampleSize(), total));
    };
  }

  /** {@code group} is the classifier's answer, or 0. */
  abstract void add(long hash, long weight, int group);

  /** Adds a key's whole count in the prefix. */
  void addTotal(long hash, long count, int group) {
    add(hash, count, group);
  }

  /** {@code groupMean} is the mean count of the stored keys of the group, or NaN if it has none. */
  abstract double estimate(long hash, int group, double groupMean);

  /** A count that the key is not above, given the total of all keys of the rest. */
  long upperBound(long hash, long total) {
    return total;
  }

  /** Takes a rest of the same layout. */
  abstract void addAll(Rest other);

  abstract boolean isWidened();

  abstract void write(Output out);
}
