package dev.opthash.cli.counting;

import dev.opthash.harness.internal.report.Text;
import dev.opthash.harness.internal.report.TextTable;
import dev.opthash.sketch.TableInfo;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** A packed table's facts as text and as JSON fields. */
record TableView(TableInfo info) {
  /** The user is warned if more than this share of absent keys get a count. */
  private static final double WARNING_RATE = 0.01;

  /** The check bits that bring the share below that: 2⁻⁷ is 0.78%. */
  private static final int ADVISED_CHECK_BITS = 7;

  boolean isExact() {
    return info.largestError() == 0;
  }

  private double bitsPerKey() {
    return 8.0 * (double) info.bytes() / (double) info.keys();
  }

  /** A percentage with about four digits, so that a tiny rate is not shown as 0. */
  private static String percent(double rate) {
    return Text.number(100 * rate) + "%";
  }

  List<String> warnings() {
    double rate = info.falsePositiveRate();
    if (rate <= WARNING_RATE) {
      return List.of();
    }
    // The rate is a sum over buckets, so it can miss 1 by rounding.
    String which =
        rate > 1 - 1e-9
            ? "every absent key reads as a count, "
            : percent(rate) + " of absent keys read as a count, ";
    long extraBits = info.keys() * (ADVISED_CHECK_BITS - info.checkBits());
    return List.of(
        "Warning: the table holds no keys and has "
            + (info.checkBits() == 0 ? "no" : "few")
            + " check bits, so "
            + which
            + Text.number(info.meanAbsentEstimate() / rate)
            + " on average. Packing with --false-positives 1% makes 99% of them read 0, and takes"
            + " about "
            + Text.bytes((extraBits + 7) / 8)
            + " more.");
  }

  TextTable facts() {
    TextTable facts = TextTable.withoutHeadings();
    facts.add("Packed keys", Text.whole(info.keys()));
    facts.add("Buckets", Text.whole(info.buckets()));
    facts.add("Bytes", Text.whole(info.bytes()));
    facts.add(
        "Bits a key",
        Text.number(bitsPerKey()) + ", of which " + info.checkBits() + " to turn absent keys away");
    facts.add(
        "Errors",
        isExact()
            ? "none: every packed key reads its exact count"
            : "average %s, weighted %s, largest %s"
                .formatted(
                    Text.number(info.averageError()),
                    Text.number(info.weightedError()),
                    Text.whole(info.largestError())));
    facts.add(
        "Absent keys",
        percent(info.falsePositiveRate())
            + " get a count; the mean estimate of an absent key is "
            + Text.number(info.meanAbsentEstimate()));
    return facts;
  }

  /** These facts, and then any warnings. */
  String text(TextTable facts) {
    StringJoiner paragraphs = new StringJoiner("\n\n").add(facts.toString());
    warnings().forEach(warning -> paragraphs.add(Text.wrapped(warning)));
    return paragraphs.toString();
  }

  Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("kind", "table");
    fields.put("keys", info.keys());
    fields.put("buckets", info.buckets());
    fields.put("bytes", info.bytes());
    fields.put("bitsPerKey", bitsPerKey());
    fields.put("checkBits", info.checkBits());
    fields.put("exact", isExact());
    fields.put("averageError", info.averageError());
    fields.put("weightedError", info.weightedError());
    fields.put("largestError", info.largestError());
    fields.put("falsePositiveRate", info.falsePositiveRate());
    fields.put("meanAbsentEstimate", info.meanAbsentEstimate());
    return fields;
  }
}
