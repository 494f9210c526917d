package dev.opthash.cli.input;

/** Takes the wanted values out of a line, whatever came before it. Each thread has its own. */
interface LineParser {
  /** A line that is no row. The message says why. */
  class MalformedLineException extends Exception {
    private static final long serialVersionUID = 1;

    MalformedLineException(String cause) {
      super(cause, null, false, false);
    }
  }

  /**
   * Adds the key to {@code row}, and then the line's other values. Each ends with {@link
   * Values#endValue}. A key of several fields is one value, with a space between them.
   *
   * @param to where the line break is; the line is not blank, and is padded for {@link Swar}
   */
  void parse(byte[] bytes, int from, int to, Values row) throws MalformedLineException;
}
