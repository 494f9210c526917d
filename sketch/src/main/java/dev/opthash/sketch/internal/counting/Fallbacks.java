package dev.opthash.sketch.internal.counting;

import dev.opthash.sketch.internal.bits.ByteReader;
import dev.opthash.sketch.internal.summary.BloomFallback;
import dev.opthash.sketch.internal.summary.Fallback;
import dev.opthash.sketch.internal.summary.KeySample;
import dev.opthash.sketch.internal.summary.SampleFallback;
import dev.opthash.sketch.internal.summary.SummaryFallback;
import dev.opthash.sketch.internal.version1.SlotFallback;
import dev.opthash.sketch.internal.version1.SlotSummary;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Makes the fallback that a shape describes, empty or from a file. */
final class Fallbacks {
  private Fallbacks() {}

  static Fallback empty(Shape shape) {
    return switch (shape.kind()) {
      case SAMPLE -> samples(shape, KeySample::new);
      case BLOOM_FILTER -> new BloomFallback(shape.fallbackUnits(), shape.fallbackGroups());
      case SUMMARY -> new SummaryFallback(shape.fallbackUnits(), shape.sampleSize());
      case SLOT_SUMMARY ->
          new SlotFallback(
              new SlotSummary(shape.fallbackUnits(), shape.countBits()),
              new KeySample(shape.sampleSize()));
    };
  }

  /** Reads the state of a fallback whose keys have this total. */
  static Fallback read(ByteReader in, Shape shape, long total) {
    return switch (shape.kind()) {
      case SAMPLE -> samples(shape, size -> KeySample.read(in, size, total));
      case BLOOM_FILTER ->
          BloomFallback.read(in, shape.fallbackUnits(), shape.fallbackGroups(), total);
      case SUMMARY -> SummaryFallback.read(in, shape.fallbackUnits(), shape.sampleSize(), total);
      case SLOT_SUMMARY ->
          new SlotFallback(
              SlotSummary.read(in, shape.fallbackUnits(), shape.countBits(), total),
              KeySample.read(in, shape.sampleSize(), total));
    };
  }

  private static Fallback samples(Shape shape, IntFunction<KeySample> ofSize) {
    List<KeySample> samples = new ArrayList<>();
    samples.add(ofSize.apply(shape.sampleSize()));
    for (int group = 1; group < shape.fallbackGroups(); group++) {
      samples.add(ofSize.apply(shape.fallbackUnits()));
    }
    return new SampleFallback(samples);
  }
}
