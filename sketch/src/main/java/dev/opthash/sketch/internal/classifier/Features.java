package dev.opthash.sketch.internal.classifier;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.opthash.sketch.internal.bits.ByteReader;
import dev.opthash.sketch.internal.bits.ByteWriter;
import dev.opthash.solver.internal.BadArgumentException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a classifier sees of a key: the user's numbers, or else the paper's features of text. Those
 * are four counts of characters, then how often each word of a vocabulary occurs.
 *
 * <p>A word is a run of ASCII letters, digits and non-ASCII bytes, with ASCII in lower case.
 */
public final class Features {
  public static final List<String> CHARACTER_COUNTS =
      List.of("ASCII characters", "punctuation marks", "dots", "blanks");

  /** Names and words are stored with one byte for their length. */
  public static final int MAX_NAME_LENGTH = 255;

  private final boolean text;

  /** The columns' names, or the words in rising order of bytes. */
  private final byte[][] names;

  private Features(boolean text, byte[][] names) {
    this.text = text;
    this.names = names;
  }

  /** The user's numeric columns. */
  public static Features ofColumns(List<String> names) {
    for (String name : names) {
      if (name.getBytes(UTF_8).length > MAX_NAME_LENGTH) {
        throw new BadArgumentException(
            "the feature name \"" + name + "\" is longer than 255 bytes");
      }
    }
    return new Features(
        false, names.stream().map(name -> name.getBytes(UTF_8)).toArray(byte[][]::new));
  }

  /** Four counts of characters, and how often each of these words occurs in the key. */
  public static Features ofWords(List<byte[]> words) {
    return new Features(
        true, words.stream().sorted(Arrays::compareUnsigned).toArray(byte[][]::new));
  }

  public boolean isText() {
    return text;
  }

  public int size() {
    return firstNamed() + names.length;
  }

  private int firstNamed() {
    return text ? CHARACTER_COUNTS.size() : 0;
  }

  public String name(int feature) {
    if (feature < firstNamed()) {
      return CHARACTER_COUNTS.get(feature);
    }
    String name = new String(names[feature - firstNamed()], UTF_8);
    return text ? "word \"" + name + "\"" : name;
  }

  /** The features of a key, as the floats that models are trained on. */
  public float[] of(byte[] key, double[] columns) {
    float[] values = new float[size()];
    if (text) {
      countCharacters(key, values);
      for (byte[] word : words(key)) {
        int found = Arrays.binarySearch(names, word, Arrays::compareUnsigned);
        if (found >= 0) {
          values[firstNamed() + found]++;
        }
      }
      return values;
    }
    if (columns.length != names.length) {
      throw new BadArgumentException(
          "the classifier needs the features "
              + IntStream.range(0, size()).mapToObj(this::name).toList()
              + ", but "
              + columns.length
              + " were given");
    }
    for (int feature = 0; feature < values.length; feature++) {
      if (!Double.isFinite(columns[feature])) {
        throw new BadArgumentException("the feature " + name(feature) + " is " + columns[feature]);
      }
      values[feature] = (float) Math.max(-1e30, Math.min(1e30, columns[feature]));
    }
    return values;
  }

  private static void countCharacters(byte[] key, float[] values) {
    for (byte c : key) {
      values[0] += c >= 0 ? 1 : 0;
      values[1] += c > ' ' && c < 0x7F && !inWord(c) ? 1 : 0;
      values[2] += c == '.' ? 1 : 0;
      values[3] += c == ' ' || (c >= '\t' && c <= '\r') ? 1 : 0;
    }
  }

  private static boolean inWord(byte c) {
    return c < 0 || (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
  }

  public static List<byte[]> words(byte[] key) {
    List<byte[]> words = new ArrayList<>();
    for (int from = 0, to = 0; to < key.length; from = ++to) {
      while (to < key.length && inWord(key[to])) {
        to++;
      }
      if (to > from && to - from <= MAX_NAME_LENGTH) {
        byte[] word = Arrays.copyOfRange(key, from, to);
        for (int at = 0; at < word.length; at++) {
          word[at] = (byte) (word[at] >= 0 ? word[at] | 0x20 : word[at]);
        }
        words.add(word);
      }
    }
    return words;
  }

  public int bytes() {
    return 3 + Stream.of(names).mapToInt(name -> 1 + name.length).sum();
  }

  void write(ByteWriter out) {
    out.u8(text ? 1 : 0);
    out.u16(names.length);
    for (byte[] name : names) {
      out.u8(name.length);
      out.bytes(name);
    }
  }

  static Features read(ByteReader in) {
    int kind = in.u8();
    int count = in.u16();
    ByteReader.check(kind == 1 || (kind == 0 && count > 0), "its features are of an unknown kind");
    in.expect(count);
    byte[][] names = new byte[count][];
    Arrays.setAll(names, name -> in.bytes(in.u8()));
    return new Features(kind == 1, names);
  }
}
