package dev.opthash.cli.input;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** JSON Lines: one object a line, with the key, the count and the features at paths. */
final class JsonRows extends ParsedRows {
  /** What is read, in this order. The count and the label are null if they are not. */
  private record Paths(
      List<String> key, List<String> features, @Nullable String count, @Nullable String label) {
    List<String> all() {
      List<String> all = new ArrayList<>(key);
      all.addAll(features);
      if (count != null) {
        all.add(count);
      }
      if (label != null) {
        all.add(label);
      }
      return all;
    }

    JsonLineParser parser() {
      return new JsonLineParser(all(), key.size(), all().size());
    }

    /** It also looks for a field named count, which the user may have meant. */
    JsonLineParser parserWithCount() {
      List<String> paths = all();
      paths.add("count");
      return new JsonLineParser(paths, key.size(), all().size());
    }
  }

  /** It starts each record of a JSON text sequence (RFC 7464). */
  private static final byte RECORD_SEPARATOR = 0x1E;

  private final Paths paths;
  private final JsonLineParser parser;
  private final boolean mayWantCount;
  private final String keyAdvice;
  private final double[] features;

  /** Those of the features, and then that of the count. */
  private final List<NumberColumn> numbers = new ArrayList<>();

  private String label = "";

  private JsonRows(
      Lines lines, InputOptions options, Wanted wanted, Paths paths, JsonLineParser parser) {
    super(lines, parser, paths::parser);
    this.paths = paths;
    this.parser = parser;
    mayWantCount = wanted.counts() && options.count == null;
    keyAdvice =
        options.keys.isEmpty() || options.keys.get(0).startsWith(".")
            ? "; name the key with --key, as in --key req.path"
            : "";
    features = new double[paths.features().size()];
    List<String> all = paths.all();
    for (String path : all.subList(paths.key().size(), all.size())) {
      numbers.add(
          new NumberColumn(
              "the field " + InputException.show(path) + ": value",
              options.decimalMark().orElse(DecimalMark.POINT),
              ""));
    }
  }

  static Rows open(Lines lines, InputOptions options, Wanted wanted) {

    Paths paths =
        new Paths(
            options.keys.isEmpty() ? List.of("key") : options.keys,
            wanted.features() && InputOptions.namesColumn(options.features)
                ? Stream.of(requireNonNull(options.features).split(",", -1))
                    .map(String::strip)
                    .toList()
                : List.of(),
            wanted.counts() && !InputOptions.isNone(options.count) ? options.count : null,
            wanted.labelColumn());
    return new JsonRows(lines, options, wanted, paths, paths.parserWithCount());
  }

  @Override
  void takeValues(Values row, int first) {
    int value = first;
    for (int at = 0; at < features.length; at++, value++) {
      features[at] = numbers.get(at).feature(row.bytes(), row.start(value), row.end(value));
    }
    if (paths.count() != null) {
      count = numbers.get(features.length).count(row.bytes(), row.start(value), row.end(value));
      value++;
    }
    if (paths.label() != null) {
      label = Utf8.decode(row.bytes(), row.start(value), row.end(value));
    }
  }

  @Override
  void checkFirstRow() {
    if (mayWantCount && parser.has(paths.all().size())) {
      new Ambiguity(
              line(),
              "there is a field \"count\"",
              "--count count to use it, or --count none",
              "each row counts once")
          .raise(lines);
    }
  }

  @Override
  String describe(LineParser.MalformedLineException fault) {
    // Only the first bad row is shown, so the others need no advice.
    if (lines.badRows.any()) {
      return super.describe(fault);
    }
    int start = ContainerLogs.skipPrefix(lines.bytes(), lines.start(), lines.end());
    String json = Utf8.decode(lines.bytes(), start, lines.end()).strip();
    if (fault instanceof JsonLineParser.NoValueException missing) {
      return fault.getMessage()
          + (missing.isAbsent ? JsonListing.of(json) : "")
          + (missing.isKey ? keyAdvice : "");
    }
    if (lines.bytes()[start] == RECORD_SEPARATOR) {
      return "the line starts with the byte 0x1E, so this is a JSON text sequence and not JSON"
          + " Lines; tr -d '\\036' drops those bytes";
    }
    if (ContainerLogs.isPartial(lines.bytes(), lines.start(), lines.end())) {
      return "the container's runtime split a long line here; 'kubectl logs' joins the parts";
    }
    return fault.getMessage()
        + (Lookalikes.isJsonAfterText(json) ? "; sed 's/^[^{]*//' drops the text before it" : "");
  }

  @Override
  double[] features() {
    return features;
  }

  @Override
  List<String> featureNames() {
    return paths.features();
  }

  @Override
  String label() {
    return label;
  }
}
