package dev.opthash.sketch.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.dynatrace.hash4j.hashing.Hasher64;
import com.dynatrace.hash4j.hashing.Hashing;

/**
 * A key's 64-bit identity: rapidhash V3 of its UTF-8 bytes. A whole number in plain decimal is
 * hashed as its eight little-endian bytes under another seed, so that a long key and its text are
 * one key, and long keys need no formatting.
 */
public final class KeyHash {
  private static final Hasher64 TEXT = Hashing.rapidhashV3();
  private static final Hasher64 NUMBER = Hashing.rapidhashV3(1);

  /** Longer strings are encoded into a new array. */
  private static final int MOST_REUSED_BYTES = 1 << 20;

  private static final ThreadLocal<byte[]> SCRATCH = new ThreadLocal<>();

  private KeyHash() {}

  public static long of(long key) {
    return NUMBER.hashLongToLong(key);
  }

  public static long of(byte[] key, int offset, int length) {
    if (length > 0 && key[offset] <= '9' && key[offset] >= '-' && length <= 20) {
      return maybeNumber(key, offset, length);
    }
    return TEXT.hashBytesToLong(key, offset, length);
  }

  public static long of(String key) {
    int length = key.length();
    byte[] scratch = SCRATCH.get();
    if (scratch == null || scratch.length / 3 < length) {
      if (length > MOST_REUSED_BYTES / 3) {
        byte[] bytes = key.getBytes(UTF_8);
        return of(bytes, 0, bytes.length);
      }
      scratch = new byte[Math.max(256, Math.min(MOST_REUSED_BYTES, 6 * length))];
      SCRATCH.set(scratch);
    }
    int seen = 0;
    for (int i = 0; i < length; i++) {
      char c = key.charAt(i);
      seen |= c;
      scratch[i] = (byte) c;
    }
    return of(scratch, 0, seen < 0x80 ? length : encode(key, scratch));
  }

  /** As {@link String#getBytes} does it, where a lone surrogate becomes a question mark. */
  private static int encode(String key, byte[] out) {
    int end = 0;
    for (int i = 0; i < key.length(); ) {
      int point = key.codePointAt(i);
      i += Character.charCount(point);
      if (point < 0x80) {
        out[end++] = (byte) point;
      } else if (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE) {
        out[end++] = '?';
      } else {
        int following = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
        out[end++] = (byte) ((0xFF80 >> following) | (point >> (6 * following)));
        for (int shift = 6 * (following - 1); shift >= 0; shift -= 6) {
          out[end++] = (byte) (0x80 | ((point >> shift) & 0x3F));
        }
      }
    }
    return end;
  }

  private static long maybeNumber(byte[] key, int offset, int length) {
    int sign = key[offset] == '-' ? 1 : 0;
    int digits = length - sign;
    boolean plain = digits >= 1 && digits <= 19 && (key[offset + sign] != '0' || length == 1);
    long magnitude = 0;
    for (int i = offset + sign; plain && i < offset + length; i++) {
      int digit = key[i] - '0';
      plain = digit >= 0 && digit <= 9;
      magnitude = 10 * magnitude + digit;
    }
    // Nineteen digits fit 64 unsigned bits, so a magnitude out of range shows as negative.
    if (plain && magnitude - sign >= 0) {
      return of(sign == 0 ? magnitude : -magnitude);
    }
    return TEXT.hashBytesToLong(key, offset, length);
  }

  /** Maps the top 32 bits evenly onto [0, range). */
  static int scale(long hash, int range) {
    return (int) (((hash >>> 32) * range) >>> 32);
  }
}
