package dev.opthash.learn.internal.training;

import dev.opthash.sketch.internal.classifier.Features;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Chooses the words that are features of a key's text, for classifiers and for solvers. */
public final class Vocabulary {
  /** As in the paper. */
  private static final int MAX_WORDS = 500;

  /** A rarer word says nothing about other keys. */
  private static final int MIN_WORD_USES = 3;

  private Vocabulary() {}

  /** The commonest words of these keys, the commonest first, and equals in the order of bytes. */
  @SuppressWarnings("ByteBufferBackingArray") // Each wraps one whole array.
  public static List<byte[]> commonest(IntStream keys, IntFunction<byte[]> text) {
    Map<ByteBuffer, Integer> uses = new HashMap<>();
    keys.forEach(
        key ->
            Features.words(text.apply(key))
                .forEach(word -> uses.merge(ByteBuffer.wrap(word), 1, Integer::sum)));
    return uses.entrySet().stream()
        .filter(word -> word.getValue() >= MIN_WORD_USES)
        .sorted(
            Map.Entry.<ByteBuffer, Integer>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry.comparingByKey()))
        .limit(MAX_WORDS)
        .map(word -> word.getKey().array())
        .toList();
  }
}
