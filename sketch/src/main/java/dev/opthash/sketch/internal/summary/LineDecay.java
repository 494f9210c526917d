package dev.opthash.sketch.internal.summary;

import dev.opthash.sketch.internal.bits.Scaler;
import java.util.Arrays;

/** Multiplies the counts of one line after another, by writing each line anew. */
final class LineDecay {
  private final Lines lines;
  private final Scaler scaler;
  private final long total;
  private final Lines old = new Lines(new byte[Lines.BYTES]);
  private final int[] tags = new int[Lines.PAYLOAD_BYTES];
  private final double[] shortfalls = new double[Lines.PAYLOAD_BYTES];
  private double shortfall;

  /** No count will be above this total. */
  LineDecay(Lines lines, Scaler scaler, long total) {
    this.lines = lines;
    this.scaler = scaler;
    this.total = total;
  }

  /** Unless the line is to stay crowded, its entries keep their long tags. */
  void apply(int line, boolean crowded) {
    System.arraycopy(lines.bytes, line, old.bytes, 0, Lines.BYTES);
    Arrays.fill(lines.bytes, line, line + Lines.BYTES, (byte) 0);
    for (int at = 0; at < Lines.entries(old.header(0)); at++) {
      tags[at] = old.tag(0, at);
      long count = Math.min(total, scaler.scale(old.count(0, at)));
      if (count > 0) {
        lines.insert(
            line,
            crowded ? Lines.widthFor(count) : Lines.widthAt(old.header(0), at),
            tags[at],
            count);
      }
      // A key's upper bound adds up all entries with its shortest tag, and so their shortfalls.
      shortfalls[at] = scaler.shortfall();
      double sum = 0;
      for (int other = 0; other <= at; other++) {
        sum += ((tags[other] ^ tags[at]) & Tags.SHORTEST) == 0 ? shortfalls[other] : 0;
      }
      shortfall = Math.max(shortfall, sum);
    }
    lines.setFlags(line, crowded ? Lines.CROWDED : 0);
    lines.putLightestFirst(line);
  }

  /** The most by which the entries of one key have fallen short, in the lines so far. */
  double shortfall() {
    return shortfall;
  }
}
