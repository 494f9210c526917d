package dev.opthash.cli.counting;

import dev.opthash.harness.internal.report.Text;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.internal.SketchAccess;
import dev.opthash.sketch.internal.counting.FallbackKind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** What {@code top} prints: the heaviest keys, and what the user should know about them. */
record TopList(List<TopRow> rows, List<String> notes) {
  /** Even a short list gets the space of this many names, so that long keys stay whole. */
  private static final int MIN_NAMES = 30;

  private static final long BYTES_PER_SPARE_NAME = 1_000;

  /** How many absent keys are queried per entry of the summary, to measure the noise. */
  private static final int PROBES_PER_ENTRY = 4;

  private static final int MIN_PROBES = 5;
  private static final int MAX_PROBES = 1 << 18;

  /**
   * A listed key is trusted if its estimate is this many times the noise level. Inherited counts
   * and equal tags can lift a typical key to several times its count.
   */
  private static final int MIN_SIGNAL_TO_NOISE = 10;

  /** An empty sketch that can list {@code limit} keys. */
  static Sketch sketchFor(int limit, long bytes) {
    return Sketch.create(
        bytes, (int) Math.max(limit, Math.min(MIN_NAMES, bytes / BYTES_PER_SPARE_NAME)));
  }

  static List<TopRow> rows(Sketch sketch, int limit) {
    return sketch.top(limit).stream().map(key -> TopRow.estimated(key, sketch)).toList();
  }

  /**
   * @param advice a sentence on how to keep longer keys whole
   */
  static TopList of(Sketch sketch, int limit, String advice) {
    List<TopRow> keys = rows(sketch, limit);
    List<String> notes = new ArrayList<>();
    long cut = keys.stream().filter(TopRow::isCut).count();
    if (cut > 0) {
      notes.add(
          "Note: "
              + cut
              + " of these keys "
              + (cut == 1 ? "was" : "were")
              + " too long for the room that names share, and "
              + (cut == 1 ? "is" : "are")
              + " marked as cut. "
              + advice);
    }
    long unnamed = SketchAccess.tallyOf(sketch).heaviestUnnamed();
    if (!keys.isEmpty() && unnamed > keys.get(keys.size() - 1).count().doubleValue()) {
      notes.add(
          "Note: a key with a count of about "
              + unnamed
              + " is missing from this list, since the sketch has no name for it. That happens"
              + " when no part of a merge had it among its own heaviest. Count the parts with a"
              + " larger --top.");
    }
    if (SketchAccess.tallyOf(sketch).has(FallbackKind.Trait.FINDS_NEW_KEYS)) {
      double noise = noiseLevel(sketch);
      long doubtful =
          keys.stream()
              .filter(key -> key.count().doubleValue() < MIN_SIGNAL_TO_NOISE * noise)
              .count();
      if (doubtful > 0) {
        notes.add(
            "Note: the sketch is full enough to confuse keys, and the last "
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
    return new TopList(keys, notes);
  }

  /**
   * The median estimate of those absent keys that collide with a held key. It is 0 if the sketch is
   * so empty that none does, and then real keys have hardly collided either.
   */
  private static double noiseLevel(Sketch sketch) {
    long probes = (long) PROBES_PER_ENTRY * sketch.info().summaryEntries();
    double[] estimates =
        IntStream.range(0, (int) Math.min(MIN_PROBES + probes, MAX_PROBES))
            .mapToDouble(probe -> sketch.estimate("\0".concat(Integer.toString(probe))))
            .filter(estimate -> estimate > 0)
            .sorted()
            .toArray();
    return estimates.length == 0 ? 0 : estimates[(estimates.length - 1) / 2];
  }
}
