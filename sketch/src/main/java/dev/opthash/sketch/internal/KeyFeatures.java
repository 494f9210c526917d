package dev.opthash.sketch.internal;

import dev.opthash.sketch.internal.classifier.Features;
import java.util.List;

/** What a classifier sees of a key. Training must compute it just as the sketch will. Immutable. */
public final class KeyFeatures {
  final Features features;

  private KeyFeatures(Features features) {
    this.features = features;
  }

  /** The user's numeric columns. */
  public static KeyFeatures ofColumns(List<String> names) {
    return new KeyFeatures(Features.ofColumns(names));
  }

  /** Four counts of characters, and how often each of these words occurs in the key. */
  public static KeyFeatures ofWords(List<byte[]> vocabulary) {
    return new KeyFeatures(Features.ofWords(vocabulary));
  }

  /** The words of a key, as a vocabulary holds them. */
  public static List<byte[]> words(byte[] key) {
    return Features.words(key);
  }

  public float[] of(byte[] key, double[] columns) {
    return features.of(key, columns);
  }

  /** The number of features. */
  public int size() {
    return features.size();
  }

  /** What their names take in a sketch. */
  public int bytes() {
    return features.bytes();
  }
}
