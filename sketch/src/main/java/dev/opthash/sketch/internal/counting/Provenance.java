package dev.opthash.sketch.internal.counting;

import dev.opthash.sketch.internal.bits.ByteReader;
import dev.opthash.sketch.internal.bits.ByteWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * How the learner came to a sketch's shape, in few enough bytes to keep in the file.
 *
 * @param memory the budget, or 0 if there was none
 * @param tried the number of splits that were rehearsed
 * @param chosen the errors of the one that was taken
 * @param worst the errors of the worst
 * @param expectation a place in {@link #EXPECTED_SHARES} counted from 1, or 0 if nothing is known
 */
public record Provenance(
    Basis basis,
    int memory,
    int tried,
    RehearsalErrors chosen,
    RehearsalErrors worst,
    int expectation) {
  static final int BYTES = 14;

  /**
   * The shares of later counts that learning may expect to miss the table, at most. They are few so
   * that they fit the spare bits above the number of layouts, which leaves files as large as they
   * were and readable by earlier releases.
   */
  private static final double[] EXPECTED_SHARES = {0.05, 0.15, 0.3, 0.45, 0.6, 0.8, 1};

  private static final int TRIED_BITS = 5;

  /** Their positions are their numbers in a file. */
  public enum Basis {
    GIVEN_SCHEME,
    PAPER_RATIO,
    REHEARSED_IN_ORDER,
    REHEARSED_AT_RANDOM,
    NO_PREFIX
  }

  private static final List<Basis> BASES = List.of(Basis.values());

  /** The mean absolute error of a key, and the same with each key weighted by its count. */
  public record RehearsalErrors(double average, double weighted) {

    /** Each as the top half of a float, which keeps two digits. */
    private void write(ByteWriter out) {
      out.u16((Float.floatToIntBits((float) average) + 0x8000) >>> 16);
      out.u16((Float.floatToIntBits((float) weighted) + 0x8000) >>> 16);
    }

    private static RehearsalErrors read(ByteReader in) {
      RehearsalErrors errors =
          new RehearsalErrors(
              Float.intBitsToFloat(in.u16() << 16), Float.intBitsToFloat(in.u16() << 16));
      ByteReader.check(
          errors.average >= 0
              && errors.weighted >= 0
              && Double.isFinite(errors.average + errors.weighted),
          "a number is not finite");
      return errors;
    }

    private String words() {
      return digits(average) + " average and " + digits(weighted) + " weighted";
    }

    private static String digits(double value) {
      return new BigDecimal(value, new MathContext(2)).stripTrailingZeros().toPlainString();
    }
  }

  public static Provenance unrehearsed(Basis basis, long memory) {
    return new Provenance(
        basis, (int) memory, 0, new RehearsalErrors(0, 0), new RehearsalErrors(0, 0), 0);
  }

  /**
   * The same with the share of later counts that is expected to miss the table, which is rounded
   * up.
   */
  Provenance expecting(double share) {
    int below =
        (int) DoubleStream.of(EXPECTED_SHARES).filter(step -> step < Math.min(1, share)).count();
    return new Provenance(basis, memory, tried, chosen, worst, Math.max(expectation, 1 + below));
  }

  Provenance withoutExpectation() {
    return new Provenance(basis, memory, tried, chosen, worst, 0);
  }

  /** The most of later counts that learning expected to miss the table, if that is known. */
  public OptionalDouble expectedShare() {
    return expectation == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(EXPECTED_SHARES[expectation - 1]);
  }

  public String explanation() {
    return switch (basis) {
      case NO_PREFIX ->
          "It was not learned from a prefix of the stream, so it has no table of keys.";
      case GIVEN_SCHEME -> "The keys and their buckets were given as a scheme.";
      case PAPER_RATIO ->
          "As in the paper, the keys were sampled by frequency, and the buckets follow from the"
              + " ratio.";
      case REHEARSED_IN_ORDER ->
          rehearsal("by learning from the prefix's first rows and counting its others");
      case REHEARSED_AT_RANDOM ->
          rehearsal("on a random split of the prefix's totals, with some drift assumed");
    };
  }

  private String rehearsal(String how) {
    String result =
        tried == 1
            ? ". All gave one layout, with errors of " + chosen.words() + "."
            : ". Of "
                + tried
                + " layouts, this one was chosen, with errors of "
                + chosen.words()
                + ", against "
                + worst.words()
                + " for the worst.";
    return "Splits of the bytes were tried " + how + result;
  }

  void write(ByteWriter out) {
    out.u8(BASES.indexOf(basis));
    out.u32(memory);
    out.u8(tried | expectation << TRIED_BITS);
    chosen.write(out);
    worst.write(out);
  }

  static Provenance read(ByteReader in) {
    int basis = in.u8();
    ByteReader.check(basis < BASES.size(), "its origin is unknown");
    int memory = in.size();
    int both = in.u8();
    return new Provenance(
        BASES.get(basis),
        memory,
        both % (1 << TRIED_BITS),
        RehearsalErrors.read(in),
        RehearsalErrors.read(in),
        both >>> TRIED_BITS);
  }
}
