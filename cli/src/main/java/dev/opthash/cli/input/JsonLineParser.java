package dev.opthash.cli.input;

import java.util.List;

/** Gives the strings, numbers and booleans at some paths. A number is as it was written. */
final class JsonLineParser implements LineParser {
  /** A valid object that has no single value at a path. */
  static final class NoValue extends Malformed {
    private static final long serialVersionUID = 1;

    final boolean isKey;

    /** Whether there is nothing at all, not even null. */
    final boolean isAbsent;

    private NoValue(String cause, boolean isKey, boolean isAbsent) {
      super(cause);
      this.isKey = isKey;
      this.isAbsent = isAbsent;
    }
  }

  private final JsonScanner scanner = new JsonScanner();
  private final JsonPath root = new JsonPath("");
  private final JsonPath[] places;
  private final int keyParts;
  private final int values;

  /**
   * @param keyParts the first so many paths make the key, with a space between them
   * @param values the first so many paths are read, and the others are only for {@link #has}
   */
  JsonLineParser(List<String> paths, int keyParts, int values) {
    places = root.link(paths);
    this.keyParts = keyParts;
    this.values = values;
  }

  @Override
  public void parse(byte[] bytes, int from, int to, Values row) throws Malformed {
    for (JsonPath place : places) {
      place.start = -1;
    }
    scanner.scan(bytes, from, ContainerLogs.skipPrefix(bytes, from, to), to, root);
    for (int path = 0; path < values; path++) {
      append(bytes, places[path], path < keyParts, row);
      if (path < keyParts - 1) {
        row.append(' ');
      } else {
        row.endValue();
      }
    }
  }

  /** Whether the last line had anything at a path. */
  boolean has(int path) {
    return places[path].start >= 0;
  }

  private void append(byte[] bytes, JsonPath place, boolean isKey, Values row) throws NoValue {
    if (place.start < 0) {
      throw new NoValue("the object has no field " + InputException.show(place.text), isKey, true);
    }
    switch (bytes[place.start]) {
      case '"' -> {
        if (scanner.wasPlain()) {
          row.append(bytes, place.start + 1, place.end - 1);
          return;
        }
        char half = JsonStrings.unescape(bytes, place.start + 1, place.end - 1, row);
        if (half != 0) {
          String escape = "\\u" + Integer.toHexString(half);
          throw unusable(place, "holds " + escape + ", which is only half of a character", isKey);
        }
      }
      case '{' -> throw unusable(place, "is an object, not one value", isKey);
      case '[' -> throw unusable(place, "is an array, not one value", isKey);
      case 'n' -> throw unusable(place, "is null", isKey);
      default -> row.append(bytes, place.start, place.end);
    }
  }

  private static NoValue unusable(JsonPath place, String why, boolean isKey) {
    return new NoValue("the field " + InputException.show(place.text) + " " + why, isKey, false);
  }
}
