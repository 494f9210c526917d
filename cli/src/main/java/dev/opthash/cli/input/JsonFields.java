package dev.opthash.cli.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Picks values out of a JSON object by dotted paths, in one pass that builds no tree. The path
 * {@code a.b} finds {@code {"a": {"b": 1}}} and also {@code {"a.b": 1}}, and a number finds an
 * element of an array, from 0. If a path is found twice, the last value stands.
 */
final class JsonFields {
  /** A line that is not one JSON object within the limits. The message says why. */
  static class Malformed extends Exception {
    private static final long serialVersionUID = 1;

    private Malformed(String cause) {
      super(cause, null, false, false);
    }
  }

  /** An object that has nothing at a path. */
  static final class Missing extends Malformed {
    private static final long serialVersionUID = 1;

    private Missing(String shownPath) {
      super("the object has no field " + shownPath);
    }
  }

  private static final int MOST_DEPTH = 500;
  private static final int LONGEST_NUMBER = 1_000;
  private static final int LONGEST_NAME = 50_000;

  private final JsonFactory factory =
      JsonFactory.builder()
          // Python writes NaN and Infinity.
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .disable(JsonFactory.Feature.CHARSET_DETECTION)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(MOST_DEPTH)
                  .maxNumberLength(LONGEST_NUMBER)
                  .maxNameLength(LONGEST_NAME)
                  .maxStringLength(Lines.MAX_BYTES)
                  .build())
          .build();

  private final List<String> paths;

  /**
   * For each path, what was found there: its kind or null, and its text if it is a single value.
   */
  private final @Nullable JsonToken[] kinds;

  private final String[] texts;

  JsonFields(List<String> paths) {
    this.paths = paths;
    kinds = new JsonToken[paths.size()];
    texts = new String[paths.size()];
  }

  void read(byte[] bytes, int from, int to) throws Malformed {
    Arrays.fill(kinds, null);
    try (JsonParser parser = factory.createParser(bytes, from, to - from)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new Malformed("the line is not a JSON object; JSON Lines has one on each line");
      }
      readMembers(parser, "");
      if (parser.nextToken() != null) {
        throw new Malformed("more follows the line's JSON object");
      }
    } catch (StreamConstraintsException beyond) {
      throw new Malformed(
          "the JSON is beyond a limit: 500 levels, 1,000 digits in a number, or 50,000 bytes in a"
              + " name");
    } catch (JsonEOFException cut) {
      throw new Malformed("the JSON is cut short; JSON Lines has each object whole on one line");
    } catch (JsonProcessingException invalid) {
      throw new Malformed(
          "the line is not valid JSON"
              + (invalid.getLocation() == null
                  ? ""
                  : ", near byte " + invalid.getLocation().getColumnNr()));
    } catch (IOException invalid) {
      throw new Malformed("the line is not valid JSON");
    }
  }

  /** Reads the rest of an object or an array, whose own path and a dot are the prefix. */
  private void readMembers(JsonParser parser, String prefix) throws IOException {
    int index = 0;
    for (JsonToken token = parser.nextToken(); !token.isStructEnd(); token = parser.nextToken()) {
      boolean named = token == JsonToken.FIELD_NAME;
      String name = named ? parser.currentName() : Integer.toString(index++);
      JsonToken value = named ? parser.nextToken() : token;
      int end = prefix.length() + name.length();
      boolean leadsOn = false;
      for (int at = 0; at < kinds.length; at++) {
        String path = paths.get(at);
        if (path.startsWith(name, prefix.length()) && path.startsWith(prefix)) {
          if (path.length() == end) {
            kinds[at] = value;
            texts[at] = parser.getText();
          } else {
            leadsOn |= path.charAt(end) == '.';
          }
        }
      }
      if (leadsOn && value.isStructStart()) {
        readMembers(parser, prefix + name + ".");
      } else {
        parser.skipChildren();
      }
    }
  }

  boolean has(int at) {
    return kinds[at] != null;
  }

  /** The text of the string, number or boolean at a path. A number is as it was written. */
  String text(int at) throws Malformed {
    JsonToken kind = kinds[at];
    if (kind != null && kind.isScalarValue() && kind != JsonToken.VALUE_NULL) {
      return requireWellFormed(at);
    }
    String path = InputException.show(paths.get(at));
    if (kind == null) {
      throw new Missing(path);
    }
    throw new Malformed(
        "the field "
            + path
            + " is "
            + (kind == JsonToken.VALUE_NULL
                ? "null"
                : kind == JsonToken.START_ARRAY
                    ? "an array, not one value"
                    : "an object, not one value"));
  }

  /** UTF-8 cannot hold half of a surrogate pair, so such keys would all become "?". */
  private String requireWellFormed(int at) throws Malformed {
    String text = texts[at];
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      if (Character.getType(text.codePointAt(i)) == Character.SURROGATE) {
        throw new Malformed(
            "the field "
                + InputException.show(paths.get(at))
                + " holds \\u"
                + Integer.toHexString(text.charAt(i))
                + ", which is only half of a character");
      }
    }
    return text;
  }

  /** Names the first single values outside arrays, in a line that {@link #read} has taken. */
  String listing(byte[] bytes, int from, int to) {
    List<String> found = new ArrayList<>();
    try (JsonParser parser = factory.createParser(bytes, from, to - from)) {
      while (found.size() <= InputException.MAX_LISTED && parser.nextToken() != null) {
        if (parser.currentToken() == JsonToken.START_ARRAY) {
          parser.skipChildren();
        } else if (parser.currentToken().isScalarValue()) {
          found.add(pathTo(parser.getParsingContext()));
        }
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return found.isEmpty() ? "" : "; it has " + InputException.list(found);
  }

  private static String pathTo(JsonStreamContext place) {
    JsonStreamContext outer = place.getParent();
    return (outer.inRoot() ? "" : pathTo(outer) + ".") + place.getCurrentName();
  }
}
