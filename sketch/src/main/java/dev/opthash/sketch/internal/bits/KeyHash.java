package dev.opthash.sketch.internal.bits;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.dynatrace.hash4j.hashing.Hasher64;
import com.dynatrace.hash4j.hashing.Hashing;

/**
 * A key's 64-bit identity: wyhash of its UTF-8 bytes. A whole number in plain decimal goes through
 * SplitMix64's mixer instead, so that a long key and its text are one key, and long keys need no
 * formatting.
 *
 * <p>wyhash is Wang Yi's, and SplitMix64 is Steele, Lea and Flood's (2014).
 */
public final class KeyHash {
  private static final Hasher64 TEXT = Hashing.wyhashFinal4();

  // The first two secrets of wyhash, and what it makes of the seed 0.
  private static final long SECRET_0 = 0xA0761D6478BD642FL;
  private static final long SECRET_1 = 0xE7037ED1A0B428DBL;
  private static final long SEED = fold(SECRET_0, SECRET_1);

  /** Longer strings are encoded into a new array. */
  private static final int MAX_REUSED_BYTES = 1 << 20;

  private static final ThreadLocal<byte[]> SCRATCH = new ThreadLocal<>();

  private KeyHash() {}

  public static long of(long key) {
    long mixed = key + 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ (mixed >>> 30)) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
    return mixed ^ (mixed >>> 31);
  }

  public static long of(byte[] key, int offset, int length) {
    if (length > 0 && mayStartNumber(key[offset]) && length <= 20) {
      return maybeNumber(key, offset, length);
    }
    return TEXT.hashBytesToLong(key, offset, length);
  }

  /**
   * A second hash of a key's bytes, by another function, to tell apart two keys that share the
   * first. A number has no case of its own here, so a long key must be given as its text.
   */
  public static long second(byte[] key, int offset, int length) {
    return Second.HASHER.hashBytesToLong(key, offset, length);
  }

  /** Loaded only if it is used. */
  private static final class Second {
    static final Hasher64 HASHER = Hashing.xxh3_64();
  }

  private static boolean mayStartNumber(int first) {
    return first <= '9' && first >= '-';
  }

  /**
   * Most keys are short ASCII, for which wyhash reads four overlapping runs of four bytes. Reading
   * those from the string itself, with no loop and no copy, takes half the time.
   */
  public static long of(String key) {
    int length = key.length();
    if (length > 0 && mayStartNumber(key.charAt(0))) {
      return likelyNumber(key);
    }
    if (length < 4 || length > 16) {
      return length > 16 && length <= 32 ? longerAscii(key) : encoded(key);
    }
    int step = (length >>> 3) << 2;
    long first = fourAscii(key, 0);
    long second = fourAscii(key, step);
    long third = fourAscii(key, length - 4);
    long fourth = fourAscii(key, length - 4 - step);
    if ((first | second | third | fourth) < 0) {
      return encoded(key);
    }
    return finish(first << 32 | second, third << 32 | fourth, SEED, length);
  }

  /** For 17 to 32 bytes, wyhash folds the first 16 into its seed, and then reads the last 16. */
  private static long longerAscii(String key) {
    long first = eightAscii(key, 0);
    long second = eightAscii(key, 8);
    long third = eightAscii(key, key.length() - 16);
    long fourth = eightAscii(key, key.length() - 8);
    if ((first | second | third | fourth) < 0) {
      return encoded(key);
    }
    return finish(third, fourth, fold(first ^ SECRET_1, second ^ SEED), key.length());
  }

  /** The last step of wyhash. */
  private static long finish(long first, long second, long seed, int length) {
    long a = first ^ SECRET_1;
    long b = second ^ seed;
    return fold((a * b) ^ SECRET_0 ^ length, highProduct(a, b) ^ SECRET_1);
  }

  /** Eight characters as little-endian bytes, or a negative number if one is not ASCII. */
  private static long eightAscii(String key, int at) {
    return fourAscii(key, at) | (long) fourAscii(key, at + 4) << 32;
  }

  /** Reads a positive number that cannot overflow from the string itself, with no copy. */
  private static long likelyNumber(String key) {
    if (key.length() > 18 || key.charAt(0) == '0') {
      return encoded(key);
    }
    long number = 0;
    for (int i = 0; i < key.length(); i++) {
      int digit = key.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        return encoded(key);
      }
      number = 10 * number + digit;
    }
    return of(number);
  }

  private static long fold(long a, long b) {
    return (a * b) ^ highProduct(a, b);
  }

  /** Four characters as little-endian bytes, or a negative number if one is not ASCII. */
  private static int fourAscii(String key, int at) {
    int a = key.charAt(at);
    int b = key.charAt(at + 1);
    int c = key.charAt(at + 2);
    int d = key.charAt(at + 3);
    return a | b << 8 | c << 16 | d << 24 | (0x7F - (a | b | c | d)) >> 31;
  }

  private static long highProduct(long a, long b) {
    return Math.multiplyHigh(a, b) + ((a >> 63) & b) + ((b >> 63) & a);
  }

  private static long encoded(String key) {
    int length = key.length();
    byte[] scratch = SCRATCH.get();
    if (scratch == null || scratch.length / 3 < length) {
      if (length > MAX_REUSED_BYTES / 3) {
        byte[] bytes = key.getBytes(UTF_8);
        return of(bytes, 0, bytes.length);
      }
      scratch = new byte[Math.max(256, Math.min(MAX_REUSED_BYTES, 6 * length))];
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
  public static int scale(long hash, int range) {
    return (int) (((hash >>> 32) * range) >>> 32);
  }
}
