package dev.opthash.sketch.internal.summary;

import dev.opthash.sketch.internal.bits.ByteReader;
import dev.opthash.sketch.internal.bits.ByteWriter;
import dev.opthash.sketch.internal.bits.PaddedLong;
import dev.opthash.sketch.internal.bits.Scaler;
import java.util.function.LongPredicate;

/**
 * The hybrid mode: a {@link Summary} for the heavier keys, and a sample's median for the others.
 *
 * <p>A key with no entry is seldom above its line's least count, and never above the lost weight,
 * so the median is cut to those. An entry with the least count may have just inherited it, so its
 * key is answered halfway between the median and that count. It cannot have inherited more than was
 * lost.
 */
public final class SummaryFallback extends Fallback {
  private final Summary summary;
  private final KeySample sample;

  /**
   * The weight of the updates that are complete. It is saved before the summary, and must equal the
   * total, so that a sketch which another thread is changing is not saved.
   */
  private final PaddedLong counted = new PaddedLong();

  public SummaryFallback(int lines, int sampleSize) {
    this(new Summary(lines), new KeySample(sampleSize), 0);
  }

  private SummaryFallback(Summary summary, KeySample sample, long counted) {
    this.summary = summary;
    this.sample = sample;
    this.counted.set(counted);
  }

  /** Its bytes without the sample. */
  public static long bytes(int lines) {
    return Long.BYTES + Summary.bytes(lines);
  }

  /** Reads the state of keys with this total. */
  public static SummaryFallback read(ByteReader in, int lines, int sampleSize, long total) {
    ByteReader.check(in.count() == total, "its summary does not add up to its total");
    return new SummaryFallback(
        Summary.read(in, lines, total), KeySample.read(in, sampleSize, total), total);
  }

  @Override
  public int entries() {
    return summary.entries();
  }

  @Override
  public int touch(long[] hashes, int count) {
    int sum = 0;
    for (int at = 0; at < count; at++) {
      sum += summary.touch(hashes[at]);
    }
    return sum;
  }

  @Override
  public long add(long hash, long weight, int group) {
    long count = summary.add(hash, weight);
    sample.add(hash, weight);
    counted.add(weight);
    return count;
  }

  @Override
  public long addTotal(long hash, long count, int group) {
    summary.addTotal(hash, count);
    sample.add(hash, count);
    counted.add(count);
    return summary.count(summary.lineOf(hash), hash);
  }

  @Override
  public double estimate(long hash, int group, double groupMean) {
    int line = summary.lineOf(hash);
    long count = summary.count(line, hash);
    long least = summary.least(line);
    if (count > least || !summary.isCrowded(line)) {
      return (double) count;
    }
    long lost = summary.lost(line);
    double typical =
        group > 0 && !Double.isNaN(groupMean)
            ? groupMean
            : (double) sample.median(summary.entries());
    if (count == 0) {
      return Math.min(typical, (double) Math.min(least, lost));
    }
    double between = Math.ceil((Math.min(typical, (double) count) + (double) count) / 2);
    return Math.max((double) (count - lost), between);
  }

  @Override
  public long held(long hash) {
    int line = summary.lineOf(hash);
    long count = summary.count(line, hash);
    return count > summary.least(line) || !summary.isCrowded(line) ? count : 0;
  }

  @Override
  public long heaviest(LongPredicate entry) {
    return summary.heaviest(entry);
  }

  @Override
  public long entryOf(long hash) {
    return summary.entryOf(hash);
  }

  @Override
  public double decay(Scaler scaler, long total) {
    double shortfall = summary.decay(scaler, total);
    sample.decay(scaler, total);
    counted.set(total);
    return shortfall;
  }

  @Override
  public long upperBound(long hash, long total) {
    return summary.upperBound(hash);
  }

  @Override
  public void addAll(Fallback other) {
    summary.addAll(((SummaryFallback) other).summary);
    sample.addAll(((SummaryFallback) other).sample);
    counted.add(((SummaryFallback) other).counted.get());
  }

  @Override
  public boolean isWidened() {
    return summary.isWidened() || sample.isWidened();
  }

  @Override
  public void write(ByteWriter out) {
    out.u64(counted.get());
    summary.write(out);
    sample.write(out);
  }
}
