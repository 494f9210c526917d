package dev.opthash.cli.counting;

import dev.opthash.sketch.CountTable;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.SketchInfo;
import dev.opthash.sketch.internal.SketchAccess;
import dev.opthash.sketch.internal.counting.FallbackKind;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/** A sketch or a packed table, as {@code query} reads it. */
interface QueryTarget {
  /** The numeric features that an estimate can use. */
  List<String> featureNames();

  /** Whether there is no estimate without those features. */
  boolean needsFeatures();

  /** What the user should know before trusting the answers. */
  List<String> warnings();

  /** Digits only, with at most six decimals, for other programs to read. */
  String estimate(byte[] key, double[] features);

  long lowerBound(byte[] key);

  long upperBound(byte[] key);

  final class OfSketch implements QueryTarget {
    private final Sketch sketch;
    private final SketchInfo info;

    OfSketch(Sketch sketch) {
      this.sketch = sketch;
      info = sketch.info();
    }

    @Override
    public List<String> featureNames() {
      return info.featureNames();
    }

    @Override
    public boolean needsFeatures() {
      return SketchAccess.tallyOf(sketch).has(FallbackKind.Trait.NEEDS_FEATURES);
    }

    @Override
    public List<String> warnings() {
      return SketchView.warnings(info);
    }

    @Override
    public String estimate(byte[] key, double[] features) {
      return digits(sketch.estimate(key, features), sketch.upperBound(key));
    }

    static String digits(double estimate, long bound) {
      // An exact count above 2^53 has lost digits as a double, but the bound still has them.
      if (estimate == (double) bound) {
        return Long.toString(bound);
      }
      return estimate == Math.rint(estimate)
          ? Long.toString((long) estimate)
          : BigDecimal.valueOf(estimate)
              .setScale(6, RoundingMode.HALF_UP)
              .stripTrailingZeros()
              .toPlainString();
    }

    /** A counter may include other keys' counts, so the only certain lower bound is 0. */
    @Override
    public long lowerBound(byte[] key) {
      return 0;
    }

    @Override
    public long upperBound(byte[] key) {
      return sketch.upperBound(key);
    }
  }

  final class OfTable implements QueryTarget {
    private final CountTable table;

    OfTable(CountTable table) {
      this.table = table;
    }

    @Override
    public List<String> featureNames() {
      return List.of();
    }

    @Override
    public boolean needsFeatures() {
      return false;
    }

    @Override
    public List<String> warnings() {
      return new TableView(table.info()).warnings();
    }

    @Override
    public String estimate(byte[] key, double[] features) {
      return Long.toString(table.estimate(key));
    }

    @Override
    public long lowerBound(byte[] key) {
      return table.lowerBound(key);
    }

    @Override
    public long upperBound(byte[] key) {
      return table.upperBound(key);
    }
  }
}
