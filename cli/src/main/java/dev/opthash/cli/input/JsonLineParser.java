package dev.opthash.cli.input;

import java.util.List;

/** Gives the strings, numbers and booleans at some paths. A number is as it was written. */
final class JsonLineParser implements LineParser {
  /** A valid object that has no single value at a path. */
  static final class NoValueException extends MalformedLineException {
    private static final long serialVersionUID = 1;

    final boolean isKey;

    /** Whether there is nothing at all, not even null. */
    final boolean isAbsent;

    private NoValueException(String cause, boolean isKey, boolean isAbsent) {
      super(cause);
      this.isKey = isKey;
      this.isAbsent = isAbsent;
    }
  }

  private final JsonScanner scanner = new JsonScanner();
  private final JsonPath root = new JsonPath("");
  private final JsonPath[] nodes;
  private final int keyParts;
  private final int values;

  /**
   * @param keyParts how many of the first paths make the key, with a space between them
   * @param values how many of the first paths are read; the others are only for {@link #has}
   */
  JsonLineParser(List<String> paths, int keyParts, int values) {
    nodes = root.link(paths);
    this.keyParts = keyParts;
    this.values = values;
  }

  @Override
  public void parse(byte[] bytes, int from, int to, Values row) throws MalformedLineException {
    root.clear();
    scanner.scan(bytes, from, ContainerLogs.skipPrefix(bytes, from, to), to, root);
    for (int path = 0; path < values; path++) {
      append(bytes, nodes[path], path < keyParts, row);
      if (path < keyParts - 1) {
        row.append(' ');
      } else {
        row.endValue();
      }
    }
  }

  /** Whether the last line had anything at a path. */
  boolean has(int path) {
    return nodes[path].start >= 0;
  }

  private void append(byte[] bytes, JsonPath node, boolean isKey, Values row)
      throws NoValueException {
    if (node.start < 0) {
      throw new NoValueException(
          "the object has no field " + InputException.show(node.text), isKey, true);
    }
    switch (bytes[node.start]) {
      case '"' -> {
        if (scanner.wasPlain()) {
          row.append(bytes, node.start + 1, node.end - 1);
          return;
        }
        char half = JsonStrings.unescape(bytes, node.start + 1, node.end - 1, row);
        if (half != 0) {
          String escape = "\\u" + Integer.toHexString(half);
          throw unusable(node, "holds " + escape + ", which is only half of a character", isKey);
        }
      }
      case '{' -> throw unusable(node, "is an object, not one value", isKey);
      case '[' -> throw unusable(node, "is an array, not one value", isKey);
      case 'n' -> throw unusable(node, "is null", isKey);
      default -> row.append(bytes, node.start, node.end);
    }
  }

  private static NoValueException unusable(JsonPath node, String why, boolean isKey) {
    return new NoValueException(
        "the field " + InputException.show(node.text) + " " + why, isKey, false);
  }
}
