package dev.opthash.benchmarks;

import dev.opthash.learn.FinishedCounts;
import dev.opthash.learn.Packer;
import dev.opthash.learn.Prefix;
import dev.opthash.sketch.CountTable;
import it.unimi.dsi.bits.TransformationStrategies;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.sux4j.mph.GV3CompressedFunction;
import it.unimi.dsi.sux4j.mph.codec.Codec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A stream's distinct keys and their counts, and the exact tables that we and Sux4J make of them.
 */
@SuppressWarnings("ArrayRecordComponent")
record Totals(String[] keys, long[] counts) {
  static Totals of(String[] stream) {
    Prefix all = new Prefix();
    Stream.of(stream).forEach(all::add);
    return new Totals(
        IntStream.range(0, all.size()).mapToObj(all::key).toArray(String[]::new),
        IntStream.range(0, all.size()).mapToLong(all::count).toArray());
  }

  /** Sux4J's function has no check bits, so a rate of 1 is the like of it. */
  CountTable ours(double falsePositiveRate) {
    FinishedCounts finished = new FinishedCounts();
    for (int key = 0; key < keys.length; key++) {
      finished.add(keys[key], counts[key]);
    }
    return new Packer().withFalsePositiveRate(falsePositiveRate).pack(finished);
  }

  /** With a Huffman code, and its cheapest way to hash a string, which takes a byte a character. */
  GV3CompressedFunction<CharSequence> sux4j() {
    try {
      return new GV3CompressedFunction.Builder<CharSequence>()
          .keys(Arrays.asList(keys))
          .transform(TransformationStrategies.rawIso())
          .values(LongArrayList.wrap(counts))
          .codec(new Codec.Huffman())
          .build();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Σ n(c) · log₂(n / n(c)) over the distinct counts c, in bytes. */
  double entropyBytes() {
    return LongStream.of(counts)
            .boxed()
            .collect(Collectors.groupingBy(count -> count, Collectors.counting()))
            .values()
            .stream()
            .mapToDouble(with -> (double) with * Math.log(keys.length / (double) with))
            .sum()
        / Math.log(2)
        / 8;
  }
}
