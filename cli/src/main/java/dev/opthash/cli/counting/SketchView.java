package dev.opthash.cli.counting;

import dev.opthash.harness.internal.report.Text;
import dev.opthash.harness.internal.report.TextTable;
import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.SketchInfo;
import dev.opthash.sketch.internal.SketchAccess;
import dev.opthash.sketch.internal.counting.FallbackKind;
import dev.opthash.sketch.internal.counting.Shape;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A sketch's facts as text and as JSON fields. */
final class SketchView {
  private static final int FEATURES_SHOWN = 10;

  private SketchView() {}

  static List<String> warnings(SketchInfo info) {
    List<String> warnings = new ArrayList<>();
    if (info.filterSaturated()) {
      warnings.add(
          "Warning: the Bloom filter is saturated: it takes "
              + Math.round(100 * info.filterFalsePositiveRate())
              + "% of new keys for old ones, so estimates of keys that are not stored run high. Use"
              + " more --memory, or --mode hybrid.");
    }
    return warnings;
  }

  private static Optional<String> advice(Sketch sketch) {
    SketchInfo info = sketch.info();
    if (info.stale()) {
      double expected =
          SketchAccess.tallyOf(sketch).layout().provenance().expectedShare().orElseThrow();
      return Optional.of(
          "The table is stale: "
              + Math.round(100 * info.unstoredShare())
              + "% of the counts missed it, where learning expected "
              + Math.round(100 * expected)
              + "% at most. Learn again from recent rows"
              + (SketchAccess.tallyOf(sketch).has(FallbackKind.Trait.FINDS_NEW_KEYS)
                  ? "."
                  : ", or use --mode linear, which also counts the keys that the prefix lacked."));
    }
    return info.mode() == Mode.HYBRID && info.formatVersion() == 1
        ? Optional.of(
            "This summary is of format version 1, and can miss a key that turns heavy late. It can"
                + " still be updated, and merged with its own shards. If you have the stream, count"
                + " it anew with 'opthash count'.")
        : Optional.empty();
  }

  static String text(Sketch sketch) {
    SketchInfo info = sketch.info();
    TextTable facts = TextTable.withoutHeadings();
    facts.add("Mode", Text.words(info.mode()));
    facts.add("Format", "version " + info.formatVersion());
    facts.add(
        "Total count",
        Text.whole(sketch.total())
            + (info.holdsPrefix()
                ? ", with the prefix"
                : info.storedKeys() == 0 ? "" : ", without the prefix (a shard)"));
    facts.add(
        "Bytes",
        Text.whole(info.bytes())
            + (info.memory().isPresent()
                ? " of a budget of " + Text.whole(info.memory().getAsLong())
                : ""));
    info.bytesByPart().forEach((part, bytes) -> facts.add("  " + part, Text.whole(bytes)));
    if (info.storedKeys() > 0) {
      facts.add(
          "Stored keys",
          Text.whole(info.storedKeys())
              + " in "
              + Text.whole(info.buckets())
              + " buckets; "
              + Text.whole(info.ownCounters())
              + " have their own counter");
      facts.add("Missed the table", Text.percent(info.unstoredShare()) + " of the total");
    }
    if (info.epsilon().isPresent()) {
      Shape shape = SketchAccess.tallyOf(sketch).layout().shape();
      facts.add(
          "Array",
          shape.fallbackParameter() + " rows of " + Text.counted(shape.fallbackUnits(), "counter"));
      facts.add(
          "Upper bound",
          "over by at most epsilon = "
              + Text.number(info.epsilon().orElseThrow())
              + " of the total, except with the chance delta = "
              + Text.number(info.delta().orElseThrow()));
    }
    if (info.mode() == Mode.HYBRID) {
      facts.add(
          "Summary",
          Text.whole(info.summaryEntries()) + (info.storedKeys() > 0 ? " more keys" : " keys"));
    }
    if (info.top() > 0) {
      facts.add("Names", "of the top " + Text.whole(info.top()) + " keys");
    }
    if (info.mode() == Mode.ADAPTIVE) {
      facts.add("Filter", Text.percent(info.filterFalsePositiveRate()) + " false positives");
    }
    facts.add(
        "Classifier",
        Text.words(info.classifier())
            + (info.featureNames().isEmpty()
                ? ""
                : " on " + String.join(", ", info.featureNames())));
    info.featureImportance().entrySet().stream()
        .limit(FEATURES_SHOWN)
        .forEach(feature -> facts.add("  " + feature.getKey(), Text.percent(feature.getValue())));
    List<String> paragraphs =
        new ArrayList<>(List.of(facts.toString(), Text.wrapped(info.explanation())));
    if (info.widened()) {
      paragraphs.add(
          "A count has passed 2^32, so counters have widened, and the sketch may be beyond its"
              + " budget.");
    }
    paragraphs.addAll(warnings(info));
    advice(sketch).map(Text::wrapped).ifPresent(paragraphs::add);
    return String.join("\n\n", paragraphs);
  }

  static Map<String, Object> fields(Sketch sketch) {
    SketchInfo info = sketch.info();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("kind", "sketch");
    fields.put("mode", Text.words(info.mode()));
    fields.put("total", sketch.total());
    fields.put("holdsPrefix", info.holdsPrefix());
    fields.put("bytes", info.bytes());
    info.memory().ifPresent(memory -> fields.put("memory", memory));
    fields.put("bytesByPart", info.bytesByPart());
    fields.put("widened", info.widened());
    fields.put("storedKeys", info.storedKeys());
    fields.put("buckets", info.buckets());
    fields.put("ownCounters", info.ownCounters());
    fields.put("unstoredShare", info.unstoredShare());
    info.epsilon().ifPresent(epsilon -> fields.put("epsilon", epsilon));
    info.delta().ifPresent(delta -> fields.put("delta", delta));
    fields.put("summaryEntries", info.summaryEntries());
    fields.put("filterFalsePositiveRate", info.filterFalsePositiveRate());
    fields.put("filterSaturated", info.filterSaturated());
    fields.put("classifier", Text.words(info.classifier()));
    fields.put("featureNames", info.featureNames());
    fields.put("featureImportance", info.featureImportance());
    fields.put("explanation", info.explanation());
    fields.put("top", info.top());
    fields.put("formatVersion", info.formatVersion());
    advice(sketch).ifPresent(text -> fields.put("advice", text));
    return fields;
  }
}
