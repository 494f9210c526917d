package dev.opthash.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** JSON Lines: one object a line, with the key, the count and the features at paths. */
final class JsonRows extends LineRows {
  private static final int ABSENT = -1;

  private final JsonFields fields;
  private final String keyAdvice;
  private final List<String> featureNames;
  private final double[] features;

  /**
   * The key's path is the first. The features' follow, and then those of the count and the label.
   */
  private final int countAt;

  private final int labelAt;
  private final List<NumberColumn> numbers = new ArrayList<>();

  /** A field named count, which the user may have meant. It is looked for in the first row. */
  private int unusedCountAt;

  private byte[] key = {};
  private String label = "";

  private JsonRows(Lines lines, InputOptions options, Wanted wanted) {
    super(lines, false);
    keyAdvice =
        options.key == null || options.key.startsWith(".")
            ? "; name the key with --key, as in --key req.path"
            : "";
    featureNames =
        wanted.features() && InputOptions.namesColumn(options.features)
            ? Stream.of(requireNonNull(options.features).split(",", -1)).map(String::strip).toList()
            : List.of();
    features = new double[featureNames.size()];
    List<String> paths = new ArrayList<>(List.of(options.key == null ? "key" : options.key));
    paths.addAll(featureNames);
    countAt =
        add(paths, wanted.counts() && !InputOptions.isNone(options.count) ? options.count : null);
    labelAt = add(paths, wanted.labelColumn());
    unusedCountAt = add(paths, wanted.counts() && options.count == null ? "count" : null);
    fields = new JsonFields(paths);
    for (String path : paths) {
      numbers.add(
          new NumberColumn(
              "the field " + InputException.show(path) + ": value",
              options.decimalMark().orElse(DecimalMark.POINT),
              ""));
    }
  }

  private static int add(List<String> paths, @Nullable String path) {
    if (path == null) {
      return ABSENT;
    }
    paths.add(path);
    return paths.size() - 1;
  }

  static Rows open(Lines lines, InputOptions options, Wanted wanted) {
    lines.release();
    return new JsonRows(lines, options, wanted);
  }

  @Override
  boolean next() {
    if (!lines.nextFilled()) {
      return false;
    }
    String advice = "";
    try {
      fields.read(lines.bytes(), lines.start(), lines.end());
      advice = keyAdvice;
      key = fields.text(0).getBytes(UTF_8);
      keyEnd = key.length;
      advice = "";
      for (int at = 1; at <= features.length; at++) {
        byte[] number = fields.text(at).getBytes(UTF_8);
        features[at - 1] = numbers.get(at).feature(number, 0, number.length);
      }
      if (countAt != ABSENT) {
        byte[] number = fields.text(countAt).getBytes(UTF_8);
        count = numbers.get(countAt).count(number, 0, number.length);
      }
      label = labelAt == ABSENT ? "" : fields.text(labelAt);
    } catch (JsonFields.Malformed | NumberFormatException bad) {
      // Only the first bad row is shown, so the others are not parsed again.
      String listing =
          bad instanceof JsonFields.Missing && !lines.badRows.any()
              ? fields.listing(lines.bytes(), lines.start(), lines.end())
              : "";
      throw lines.badRow(line(), bad.getMessage() + listing + advice);
    }
    if (unusedCountAt != ABSENT && fields.has(unusedCountAt)) {
      new Doubt(
              line(),
              "there is a field \"count\"",
              "--count count to use it, or --count none",
              "each row counts once")
          .raise(lines);
    }
    unusedCountAt = ABSENT;
    return true;
  }

  @Override
  byte[] keyBytes() {
    return key;
  }

  @Override
  double[] features() {
    return features;
  }

  @Override
  List<String> featureNames() {
    return featureNames;
  }

  @Override
  String label() {
    return label;
  }
}
