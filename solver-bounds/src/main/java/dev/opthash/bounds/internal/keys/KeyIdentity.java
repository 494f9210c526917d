package dev.opthash.bounds.internal.keys;

import org.jspecify.annotations.Nullable;

/** A key's count and a range of an array that holds its features, as a key for a hash map. */
final class KeyIdentity {
  private final long count;
  private final double[] features;
  private final int from;
  private final int dimensions;

  KeyIdentity(long count, double[] features, int from, int dimensions) {
    this.count = count;
    this.features = features;
    this.from = from;
    this.dimensions = dimensions;
  }

  @Override
  public boolean equals(@Nullable Object object) {
    if (!(object instanceof KeyIdentity other)
        || count != other.count
        || dimensions != other.dimensions) {
      return false;
    }
    for (int d = 0; d < dimensions; d++) {
      if (features[from + d] != other.features[other.from + d]) {
        return false;
      }
    }
    return true;
  }

  /** Mixes every bit, so that fractions and small grids spread. Adding 0.0 turns −0.0 into 0.0. */
  @Override
  public int hashCode() {
    long hash = count;
    for (int d = 0; d < dimensions; d++) {
      hash = (hash ^ (hash >>> 32)) * 0x9E3779B97F4A7C15L;
      hash += Double.doubleToLongBits(features[from + d] + 0.0);
    }
    return Long.hashCode((hash ^ (hash >>> 32)) * 0x9E3779B97F4A7C15L);
  }
}
