package dev.opthash.harness.internal.rivals;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.opthash.harness.internal.data.StreamKeys;
import dev.opthash.harness.internal.report.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.datasketches.frequencies.ErrorType;
import org.apache.datasketches.frequencies.ItemsSketch;
import org.apache.datasketches.frequencies.LongsSketch;

/**
 * Apache DataSketches' frequent-items sketch, charged at its serialised size. It is a variant of
 * the Misra–Gries summary (Anderson and others, <i>A High-Performance Algorithm for Identifying
 * Frequent Items in Data Streams</i>, 2017).
 *
 * <p>A setting says whether it stores keys as text or as hashes, how many slots its map has, and
 * whether it answers with its estimate or its lower bound. Both are 0 for a key that it does not
 * hold, so a setting may also raise every answer to at least 1, which is what Space-Saving answers
 * for such a key.
 */
final class FrequentItems {
  static final String UNUSED_MEMORY_REASON =
      "its slots come in powers of two, and it drops about half of its keys whenever they fill";

  // The serialised form is a header, and then a count and a key for each item.
  private static final int EMPTY_BYTES = 8;
  private static final int HEADER_BYTES = 32;
  private static final int HASHED_ITEM_BYTES = 16;

  /** A count and the text's length. The text itself follows. */
  private static final int TEXT_ITEM_BYTES = 12;

  /** The share of its slots that the library fills before it drops keys. */
  private static final double LOAD_FACTOR = 0.75;

  private static final int MIN_SLOTS = 8;

  private enum KeyForm {
    /** 64-bit hashes, which are shorter than most text. */
    HASHES,
    TEXT
  }

  private enum Answer {
    LOWER_BOUND,
    ESTIMATE
  }

  private record Parameters(KeyForm form, int slots, Answer answer, long floor) {
    String description() {
      return slots
          + " slots of "
          + Text.words(form)
          + (answer == Answer.LOWER_BOUND ? ", lower bound" : "")
          + (floor > 0 ? ", at least " + floor : "");
    }

    double answerFrom(long lowerBound, long estimate) {
      return (double) Math.max(floor, answer == Answer.LOWER_BOUND ? lowerBound : estimate);
    }
  }

  private FrequentItems() {}

  /**
   * Tries the largest map that fits when full, and the next size, which fits if it stays sparse.
   */
  static List<Setting> settings(StreamKeys keys, long memory) {
    // If every key has a count of at least 1, a floor of 1 cannot hurt, so 0 need not be tried.
    List<Long> floors =
        keys.present().allMatch(key -> keys.count(key) > 0) ? List.of(1L) : List.of(1L, 0L);
    List<Setting> settings = new ArrayList<>();
    for (KeyForm form : KeyForm.values()) {
      int fitting = slotsThatFit(keys, memory, form);
      for (int slots : List.of(fitting, 2 * fitting)) {
        for (Answer answer : Answer.values()) {
          for (long floor : floors) {
            Parameters parameters = new Parameters(form, slots, answer, floor);
            settings.add(
                new Setting(
                    parameters.description(),
                    () ->
                        form == KeyForm.HASHES
                            ? onHashes(keys, parameters)
                            : onText(keys, parameters)));
          }
        }
      }
    }
    return settings;
  }

  private static int slotsThatFit(StreamKeys keys, long memory, KeyForm form) {
    double itemBytes =
        form == KeyForm.HASHES
            ? HASHED_ITEM_BYTES
            : TEXT_ITEM_BYTES + meanLengthOfHeavyKeys(keys, memory);
    int slots = (int) ((double) (memory - HEADER_BYTES) / LOAD_FACTOR / itemBytes);
    return Math.max(MIN_SLOTS, Integer.highestOneBit(slots));
  }

  /** Over about as many of the heaviest keys as the memory could hold. */
  private static double meanLengthOfHeavyKeys(StreamKeys keys, long memory) {
    return keys.present()
        .filter(key -> keys.rank(key) <= memory / HASHED_ITEM_BYTES)
        .map(key -> keys.bytes(key).length)
        .average()
        .orElse(0);
  }

  private static Estimator onText(StreamKeys keys, Parameters parameters) {
    ItemsSketch<String> sketch = new ItemsSketch<>(parameters.slots());
    return new Estimator() {
      @Override
      public void update(int key, long weight) {
        sketch.update(keys.text(key), weight);
      }

      @Override
      public double estimate(int key) {
        String text = keys.text(key);
        return parameters.answerFrom(sketch.getLowerBound(text), sketch.getEstimate(text));
      }

      @Override
      public long bytes() {
        return serialisedBytes(sketch);
      }
    };
  }

  /** Computes the size, because the library's serialiser refuses to run on Java after 21. */
  static long serialisedBytes(ItemsSketch<String> sketch) {
    return sketch.isEmpty()
        ? EMPTY_BYTES
        : HEADER_BYTES
            + Stream.of(sketch.getFrequentItems(ErrorType.NO_FALSE_NEGATIVES))
                .mapToLong(row -> (long) TEXT_ITEM_BYTES + row.getItem().getBytes(UTF_8).length)
                .sum();
  }

  private static Estimator onHashes(StreamKeys keys, Parameters parameters) {
    LongsSketch sketch = new LongsSketch(parameters.slots());
    return new Estimator() {
      @Override
      public void update(int key, long weight) {
        sketch.update(keys.hash(key), weight);
      }

      @Override
      public double estimate(int key) {
        long hash = keys.hash(key);
        return parameters.answerFrom(sketch.getLowerBound(hash), sketch.getEstimate(hash));
      }

      @Override
      public long bytes() {
        return sketch.getStorageBytes();
      }
    };
  }
}
