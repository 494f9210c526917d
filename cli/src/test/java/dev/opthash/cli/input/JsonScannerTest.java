package dev.opthash.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Our scanner must accept what Jackson accepts, and find the same values. */
class JsonScannerTest {
  private static final JsonFactory JACKSON =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();
  private static final List<String> PATHS = List.of("a", "a.b", "b.0", "a.b.a", "é", "b.1.a", ".a");
  private static final String[] NAMES = {
    "a", "a", "b", "b", "a.b", "b.a", "0", "", "é", "\\u0061", "\\u00e9", "a longer name"
  };
  private static final String[] SCALARS =
      """
      "" "x" "/a/longer/path/#1!" "\\"\\\\\\/\\b\\f\\n\\r\\t" "é€😀" "\\ud83d\\uDE00\\u0000" "\\ud83d" \
      0 -0 12 -1.50 1e5 2.5E-3 true false null NaN -Infinity Infinity +INF\
      """
          .split(" ", -1);
  private static final int[] ALPHABET =
      "{}[]\",:\\ \t\f\001\177.-+eE019aubtnINé!#/".codePoints().toArray();

  private final SplittableRandom random = new SplittableRandom(7);

  @Test
  void agreesWithJacksonOnMutatedLines() {
    List<JsonLineParser> parsers =
        PATHS.stream().map(path -> new JsonLineParser(List.of(path), 1, 1)).toList();
    int invalid = 0;
    int found = 0;
    for (int trial = 0; trial < 60_000; trial++) {
      String line = mutate(members(true, 3), random.nextInt(3));
      Optional<Map<String, String>> expected = byJackson(line);
      invalid += expected.isEmpty() ? 1 : 0;
      for (int at = 0; at < PATHS.size(); at++) {
        String path = PATHS.get(at);
        String value = expected.map(values -> values.getOrDefault(path, "none")).orElse("invalid");
        assertThat(byUs(parsers.get(at), line)).as("%s in %s", path, line).isEqualTo(value);
        found += value.startsWith("=") ? 1 : 0;
      }
    }
    assertThat(invalid).isBetween(10_000, 50_000);
    assertThat(found).isGreaterThan(10_000);
  }

  @Test
  void theLimitsAreExact() {
    JsonLineParser parser = new JsonLineParser(List.of("a"), 1, 1);
    for (int beyond = 0; beyond < 2; beyond++) {
      for (String member :
          List.of(
              "\"b\":" + "[".repeat(499 + beyond) + "]".repeat(499 + beyond),
              "\"b\":-1." + "0".repeat(999 + beyond),
              "\"" + "b".repeat(50_000 + beyond) + "\":0")) {
        assertThat(byUs(parser, "{\"a\":1," + member + "}"))
            .isEqualTo(beyond == 0 ? "=1" : "invalid");
      }
    }
  }

  private String members(boolean named, int depth) {
    String blank = random.nextInt(4) == 0 ? " \t" : "";
    StringJoiner members =
        new StringJoiner(blank + "," + blank, named ? "{" : "[", named ? "}" : "]");
    for (int left = random.nextInt(5); left > 0; left--) {
      String name =
          named ? '"' + NAMES[random.nextInt(NAMES.length)] + '"' + blank + ':' + blank : "";
      members.add(
          name
              + (depth > 0 && random.nextInt(3) == 0
                  ? members(random.nextInt(3) > 0, depth - 1)
                  : SCALARS[random.nextInt(SCALARS.length)]));
    }
    return members.toString();
  }

  /** Each edit deletes, inserts or replaces a character, or now and then cuts the line. */
  private String mutate(String line, int edits) {
    if (edits == 0 || line.isEmpty()) {
      return line;
    }
    int at = line.offsetByCodePoints(0, random.nextInt(line.codePointCount(0, line.length())));
    String added = Character.toString(ALPHABET[random.nextInt(ALPHABET.length)]);
    String rest = line.substring(random.nextBoolean() ? at : line.offsetByCodePoints(at, 1));
    return mutate(
        line.substring(0, at)
            + (random.nextInt(3) == 0 ? "" : added)
            + (random.nextInt(9) == 0 ? "" : rest),
        edits - 1);
  }

  private static String byUs(JsonLineParser parser, String line) {
    byte[] text = line.getBytes(UTF_8);
    byte[] padded = Arrays.copyOf(text, text.length + Long.BYTES);
    padded[text.length] = '\n';
    Values row = new Values();
    try {
      parser.parse(padded, 0, text.length, row);
      return "=" + Utf8.decode(row.bytes(), 0, row.end(0));
    } catch (JsonLineParser.NoValueException unusable) {
      return "none";
    } catch (LineParser.MalformedLineException malformed) {
      return "invalid";
    }
  }

  /** The value at every path, or empty if the line is not one object. */
  private static Optional<Map<String, String>> byJackson(String line) {
    Map<String, String> values = new HashMap<>();
    try (JsonParser parser = JACKSON.createParser(line)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        return Optional.empty();
      }
      flatten(parser, "", List.of(), values, new HashMap<>());
      return parser.nextToken() == null ? Optional.of(values) : Optional.empty();
    } catch (IOException invalid) {
      return Optional.empty();
    }
  }

  /**
   * @param above the paths of the objects and arrays around this one
   * @param holders for each path that has a value, the paths around that value
   */
  private static void flatten(
      JsonParser parser,
      String prefix,
      List<String> above,
      Map<String, String> values,
      Map<String, List<String>> holders)
      throws IOException {
    int index = 0;
    for (JsonToken token = parser.nextToken(); !token.isStructEnd(); token = parser.nextToken()) {
      boolean named = token == JsonToken.FIELD_NAME;
      String path = prefix + (named ? parser.currentName() : String.valueOf(index++));
      JsonToken value = named ? parser.nextToken() : token;
      boolean usable =
          value.isScalarValue()
              && value != JsonToken.VALUE_NULL
              && UTF_8.newEncoder().canEncode(parser.getText());
      values.keySet().removeIf(inner -> holders.get(inner).contains(path));
      holders.put(path, above);
      values.put(path, usable ? "=" + parser.getText() : "none");
      if (value.isStructStart()) {
        flatten(
            parser,
            path + ".",
            Stream.concat(above.stream(), Stream.of(path)).toList(),
            values,
            holders);
      }
    }
  }
}
