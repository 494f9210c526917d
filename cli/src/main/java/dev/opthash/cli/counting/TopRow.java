package dev.opthash.cli.counting;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.opthash.cli.output.Escapes;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.TopKey;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A key that {@code top} lists. Heavier keys come first, and equal ones in the order of their
 * bytes.
 */
final class TopRow implements Comparable<TopRow> {
  /** A key's own backslashes are doubled, so a single one before a dot is this mark alone. */
  private static final String CUT = "\\...";

  private final byte[] key;
  private final BigDecimal count;
  private final boolean cut;

  private TopRow(byte[] key, BigDecimal count, boolean cut) {
    this.key = key;
    this.count = count;
    this.cut = cut;
  }

  static TopRow exact(byte[] key, long count) {
    return new TopRow(key, BigDecimal.valueOf(count), false);
  }

  static TopRow estimated(TopKey key, Sketch sketch) {
    long bound = key.isCut() ? 0 : sketch.upperBound(key.bytes());
    return new TopRow(
        key.bytes(),
        new BigDecimal(QueryTarget.OfSketch.digits(key.estimate(), bound)),
        key.isCut());
  }

  BigDecimal count() {
    return count;
  }

  boolean isCut() {
    return cut;
  }

  String line() {
    return Escapes.of(key) + (cut ? CUT : "") + "\t" + count.toPlainString();
  }

  Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("key", new String(key, UTF_8) + (cut ? "…" : ""));
    fields.put("estimate", count);
    fields.put("cut", cut);
    return fields;
  }

  @Override
  public int compareTo(TopRow other) {
    int byCount = other.count.compareTo(count);
    return byCount != 0 ? byCount : Arrays.compareUnsigned(key, other.key);
  }
}
