package dev.opthash.sketch.internal.counting;

import dev.opthash.sketch.internal.bits.ByteReader;
import dev.opthash.sketch.internal.bits.ByteWriter;

/**
 * What a sketch remembers of its decays.
 *
 * <p>Rounding leaves some counts below their exact products, and the upper bound adds {@code slack}
 * to make up for that. If a key's true count was at most its counters plus s, then after a decay by
 * f, which leaves no key's counters more than d short, it is at most the new counters plus f·s + d.
 *
 * @param decays how many there were, which makes each one's draw differ from the last
 */
record DecayHistory(int decays, float slack) {
  static final DecayHistory NONE = new DecayHistory(0, 0);
  static final int BYTES = 8;

  DecayHistory after(double factor, double shortfall) {
    return new DecayHistory(decays + 1, above(factor * slack + shortfall));
  }

  DecayHistory plus(DecayHistory other) {
    return new DecayHistory(
        decays + other.decays, other.slack == 0 ? slack : above((double) slack + other.slack));
  }

  /** The step to the next float is far more than the doubles' own rounding. */
  private static float above(double value) {
    return value == 0 ? 0 : Math.min(Float.MAX_VALUE, Math.nextUp((float) value));
  }

  /** An upper bound on a key, given one on its counters. */
  long widen(long bound) {
    return slack == 0 ? bound : bound + Math.min((long) Math.ceil(slack), Long.MAX_VALUE - bound);
  }

  void write(ByteWriter out) {
    out.u32(decays);
    out.reals(new float[] {slack});
  }

  static DecayHistory read(ByteReader in) {
    DecayHistory history = new DecayHistory(in.u32(), in.reals(1)[0]);
    ByteReader.check(history.slack >= 0, "its allowance for rounding is negative");
    return history;
  }
}
