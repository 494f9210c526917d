package dev.opthash.sketch.internal;

import dev.opthash.sketch.internal.format.Layout;
import dev.opthash.sketch.internal.format.Provenance;
import dev.opthash.sketch.internal.format.Tally;
import dev.opthash.sketch.internal.table.StoredKeys;
import java.util.OptionalLong;

/** Builds empty sketches. Each way to get a builder is one account of how a layout was chosen. */
public final class SketchBuilder {
  private final Provenance provenance;

  private SketchBuilder(Provenance provenance) {
    this.provenance = provenance;
  }

  /** For keys and buckets that the user gave. */
  public static SketchBuilder given(OptionalLong memory) {
    return new SketchBuilder(
        Provenance.unrehearsed(Provenance.Basis.GIVEN_SCHEME, memory.orElse(0)));
  }

  /** For keys that were sampled by frequency, as in the paper. */
  public static SketchBuilder sampled(OptionalLong memory) {
    return new SketchBuilder(
        Provenance.unrehearsed(Provenance.Basis.PAPER_RATIO, memory.orElse(0)));
  }

  /** For the best of several layouts, with its errors in the rehearsal and the worst one's. */
  public static SketchBuilder rehearsed(
      long memory, boolean inOrder, int tried, Errors chosen, Errors worst) {
    return new SketchBuilder(
        new Provenance(
            inOrder ? Provenance.Basis.REHEARSED_IN_ORDER : Provenance.Basis.REHEARSED_AT_RANDOM,
            (int) memory,
            tried,
            new Provenance.Errors(chosen.average(), chosen.weighted()),
            new Provenance.Errors(worst.average(), worst.weighted())));
  }

  /** The mean absolute error of a key, and the same with each key weighted by its count. */
  public record Errors(double average, double weighted) {}

  /** Stores a scheme's keys, for which {@link Blueprint#ofScheme} gave the sizes. */
  public HashedSketch build(Blueprint blueprint, long[] hashes, int[] assignment) {
    return build(blueprint, StoredKeys.of(hashes, assignment));
  }

  /** Gives the first keys a counter each, and puts the second into buckets, none of them empty. */
  public HashedSketch build(Blueprint blueprint, long[] own, long[] shared, int[] bucketOf) {
    return build(blueprint, new StoredKeys(own, shared, bucketOf, blueprint.sharedBuckets()));
  }

  private HashedSketch build(Blueprint blueprint, StoredKeys keys) {
    return new HashedSketch(new Tally(Layout.of(blueprint.shape, provenance, keys)));
  }
}
