package dev.opthash.sketch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.opthash.sketch.internal.names.Names;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One of a sketch's heaviest keys, with its estimate. Immutable. */
public final class TopKey {
  private final byte[] text;
  private final boolean cut;
  private final double estimate;

  TopKey(Names.Ranked ranked) {
    cut = ranked.name().isCut();
    text = cut ? withoutBrokenCharacter(ranked.name().text()) : ranked.name().text();
    estimate = ranked.estimate();
  }

  /** A lead byte of UTF-8 starts with as many ones as its character has bytes. */
  private static byte[] withoutBrokenCharacter(byte[] text) {
    for (int tail = 1; tail <= Math.min(3, text.length); tail++) {
      int ones = Integer.numberOfLeadingZeros(~text[text.length - tail] & 0xFF) - 24;
      if (ones != 1) {
        return ones > tail ? Arrays.copyOf(text, text.length - tail) : text;
      }
    }
    return text;
  }

  /**
   * The key as text. If it {@linkplain #isCut is cut}, this is its start and then {@code …}. Bytes
   * that are not UTF-8 read as U+FFFD.
   */
  public String key() {
    return new String(text, UTF_8) + (cut ? "…" : "");
  }

  /** A copy of the key's bytes, or of its first ones if it is cut. */
  public byte[] bytes() {
    return text.clone();
  }

  /**
   * Whether the key was too long for the bytes that names share, so that only its start is kept.
   */
  public boolean isCut() {
    return cut;
  }

  /** What the sketch estimated for the whole key. */
  public double estimate() {
    return estimate;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TopKey that
        && Arrays.equals(text, that.text)
        && cut == that.cut
        && Double.compare(estimate, that.estimate) == 0;
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(text) + Double.hashCode(estimate);
  }

  @Override
  public String toString() {
    return key() + "=" + estimate;
  }
}
