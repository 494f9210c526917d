package dev.opthash.cli.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Tells which paths an object has, to a user who asked for another. */
final class JsonListing {
  private JsonListing() {}

  /** The end of a message, which names the first single values outside arrays. */
  static String of(String object) {
    List<String> found = new ArrayList<>();
    JsonFactory factory =
        JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();
    try (JsonParser parser = factory.createParser(object)) {
      while (found.size() <= InputException.MAX_LISTED && parser.nextToken() != null) {
        if (parser.currentToken() == JsonToken.START_ARRAY) {
          parser.skipChildren();
        } else if (parser.currentToken().isScalarValue()) {
          found.add(pathTo(parser.getParsingContext()));
        }
      }
    } catch (IOException beyondItsLimits) {
      // The paths so far still help.
    }
    return found.isEmpty() ? "" : "; it has " + InputException.list(found);
  }

  private static String pathTo(JsonStreamContext context) {
    JsonStreamContext outer = context.getParent();
    return (outer.inRoot() ? "" : pathTo(outer) + ".") + context.getCurrentName();
  }
}
