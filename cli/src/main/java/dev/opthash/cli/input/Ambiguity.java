package dev.opthash.cli.input;

import org.jspecify.annotations.Nullable;

/**
 * Something in a file that could be read in two ways. If one reading is the default, it is taken,
 * and a note says so. If neither is, the file is refused. Both messages give the evidence, and the
 * flags that settle it.
 *
 * @param defaultReading the reading that is taken without those flags, if there is one
 */
record Ambiguity(long line, String evidence, String flags, @Nullable String defaultReading) {
  Ambiguity(long line, String evidence, String flags) {
    this(line, evidence, flags, null);
  }

  /** Returns only if the reading can go on. */
  void raise(Lines lines) {
    if (defaultReading == null) {
      throw lines.error(line, evidence + "; give " + flags);
    }
    lines.note(line, evidence + ", but " + defaultReading + ". Give " + flags + ".");
  }
}
