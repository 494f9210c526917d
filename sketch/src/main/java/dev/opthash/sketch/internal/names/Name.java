package dev.opthash.sketch.internal.names;

/**
 * A key that is known by its text.
 *
 * @param seen the weight that has come under this very hash since the key was named, at least 1
 * @param length the key's bytes, or {@link #TOO_LONG} if it has that many or more
 * @param text the key, or its first bytes
 */
@SuppressWarnings("ArrayRecordComponent")
public record Name(long hash, long seen, int length, byte[] text) {
  /** No key of this many bytes is kept whole, so no more than this need be passed on. */
  public static final int TOO_LONG = 0xFFFF;

  public boolean isCut() {
    return text.length < length;
  }

  /** A sum of weights that stops at the largest long. */
  static long plus(long seen, long weight) {
    return seen + Math.min(weight, Long.MAX_VALUE - seen);
  }

  /** One key's names from two sketches as one. */
  Name with(Name other) {
    return new Name(
        hash, plus(seen, other.seen), length, other.text.length > text.length ? other.text : text);
  }
}
