package dev.opthash.cli.counting;

import dev.opthash.harness.internal.report.Text;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.internal.SketchAccess;
import dev.opthash.sketch.internal.counting.Batches;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Counts exactly for as long as the keys fit. After that the keys that it holds stay exact, and new
 * ones go to a sketch. Most heavy keys come early, so most of the list is exact even then.
 */
final class TopCounter implements CountingThread.Counter {
  private static final int MAX_EXACT_BYTES = 400_000_000;

  /** The exact counts may take this share of the heap, and the sketch a fifth as much. */
  private static final double HEAP_SHARE = 0.45;

  private static final long MIN_SKETCH_BYTES = 2_000_000;

  // The sketch's bytes for each key that is listed.
  private static final long MIN_BYTES_PER_KEY = 200;
  private static final long MAX_BYTES_PER_KEY = 1_000;

  private static final int ROWS_PER_PREFETCH = 128;

  private final int limit;
  private final int maxExactBytes;
  private final ExactCounts exact;
  private @Nullable Sketch overflow;

  /** Keeps the results of {@link ExactCounts#prefetch}. */
  @SuppressWarnings("UnusedVariable")
  private long prefetched;

  TopCounter(int limit, long heapBytes) {
    this.limit = limit;
    maxExactBytes = (int) Math.min(MAX_EXACT_BYTES, HEAP_SHARE * heapBytes);
    exact = new ExactCounts(maxExactBytes);
  }

  /** The rows that the table refuses are moved to the front, and counted together. */
  @Override
  public void addAll(long[] hashes, long[] weights, byte[] text, int[] starts, int count) {
    int refused = 0;
    for (int row = 0, from = 0; row < count; row++) {
      if (row % ROWS_PER_PREFETCH == 0) {
        prefetched += exact.prefetch(hashes, row, Math.min(count, row + ROWS_PER_PREFETCH));
      }
      int to = starts[row + 1];
      if (weights[row] > 0 && !exact.add(hashes[row], text, from, to, weights[row])) {
        hashes[refused] = hashes[row];
        weights[refused] = weights[row];
        System.arraycopy(text, from, text, starts[refused], to - from);
        starts[refused + 1] = starts[refused] + to - from;
        refused++;
      }
      from = to;
    }
    if (refused > 0) {
      Batches.update(SketchAccess.tallyOf(overflow()), hashes, weights, text, starts, refused);
    }
  }

  private Sketch overflow() {
    if (overflow == null) {
      long affordable = Math.min(MAX_BYTES_PER_KEY * limit, maxExactBytes / 5);
      long bytes = Math.max(MIN_SKETCH_BYTES, Math.max(MIN_BYTES_PER_KEY * limit, affordable));
      overflow = TopList.sketchFor(limit, bytes);
    }
    return overflow;
  }

  TopList list() {
    List<TopRow> rows = exact.top(limit);
    if (overflow == null) {
      return new TopList(rows.stream().sorted().toList(), List.of());
    }
    List<TopRow> estimated = TopList.rows(overflow, limit);
    rows.addAll(estimated);
    List<TopRow> listed = rows.stream().sorted().limit(limit).toList();
    long fromSketch = listed.stream().filter(Set.copyOf(estimated)::contains).count();
    return new TopList(
        listed,
        List.of(
            "Note: only the first "
                + Text.whole(exact.size())
                + " distinct keys were counted exactly. The counts of later ones are estimates,"
                + " and "
                + (fromSketch == 0 ? "none" : Text.whole(fromSketch))
                + " of those "
                + (fromSketch > 1 ? "are" : "is")
                + " listed."
                + (listed.stream().anyMatch(TopRow::isCut) ? " Some are marked as cut." : "")
                + (maxExactBytes < MAX_EXACT_BYTES
                    ? " A larger heap holds more, as in JAVA_OPTS=-Xmx1g."
                    : "")));
  }
}
