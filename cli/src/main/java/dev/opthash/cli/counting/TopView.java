package dev.opthash.cli.counting;

import dev.opthash.cli.output.Escapes;
import dev.opthash.harness.internal.Text;
import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.TopKey;
import dev.opthash.sketch.internal.HashedSketch;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A sketch's heaviest keys as lines and as JSON fields. */
record TopView(Sketch sketch, List<TopKey> keys) {
  /** A key's own backslashes are doubled, so a single one before a dot is this mark alone. */
  private static final String CUT = "\\...";

  /**
   * A key stands out if it reads this many times as high as a typical key. Inherited counts and
   * equal tags can lift a typical key to several times its count.
   */
  private static final int STANDS_OUT = 10;

  List<String> lines() {
    return keys.stream()
        .map(key -> Escapes.of(key.bytes()) + (key.isCut() ? CUT : "") + "\t" + digits(key))
        .toList();
  }

  List<Map<String, Object>> fields() {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (TopKey key : keys) {
      Map<String, Object> row = new LinkedHashMap<>();
      row.put("key", key.key());
      row.put("estimate", new BigDecimal(digits(key)));
      row.put("cut", key.isCut());
      rows.add(row);
    }
    return rows;
  }

  private String digits(TopKey key) {
    return Answers.OfSketch.digits(
        key.estimate(), key.isCut() ? 0 : sketch.upperBound(key.bytes()));
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    long cut = keys.stream().filter(TopKey::isCut).count();
    if (cut > 0) {
      notes.add(
          "Note: "
              + cut
              + " of these keys "
              + (cut == 1 ? "was" : "were")
              + " too long for the room that names share, and "
              + (cut == 1 ? "is" : "are")
              + " marked as cut. A larger --memory and --top give more room, up to 65,534 bytes a"
              + " key.");
    }
    long unnamed = HashedSketch.of(sketch).heaviestUnnamed();
    if (!keys.isEmpty() && unnamed > keys.get(keys.size() - 1).estimate()) {
      notes.add(
          "Note: a key with a count of about "
              + unnamed
              + " is missing from this list, since the sketch has no name for it. That happens"
              + " when no part of a merge had it among its own heaviest. Count the parts with a"
              + " larger --top.");
    }
    if (sketch.info().mode() == Mode.HYBRID) {
      double typical = typicalEstimate();
      long doubtful = keys.stream().filter(key -> key.estimate() < STANDS_OUT * typical).count();
      if (doubtful > 0) {
        notes.add(
            "Note: the sketch is full, and the last "
                + (doubtful == 1 ? "key does" : doubtful + " keys do")
                + " not stand out from the rest, so chance may decide the counts and the order. A"
                + " larger --memory helps.");
      }
    } else {
      notes.add(
          "Note: the "
              + Text.words(sketch.info().mode())
              + " mode lists only keys that it stored from the prefix.");
    }
    return notes;
  }

  /** What keys that never came read, in the median. It is 0 while the sketch has room for all. */
  private double typicalEstimate() {
    double[] absent = new double[5];
    for (int at = 0; at < absent.length; at++) {
      absent[at] = sketch.estimate(new byte[] {0, (byte) at});
    }
    Arrays.sort(absent);
    return absent[absent.length / 2];
  }
}
