package dev.opthash.cli.input;

import org.jspecify.annotations.Nullable;

/**
 * Something in a file that could be read in two ways. One rule says what follows. If one reading is
 * the usual one, it is taken, and a note says so. If neither is, the file is refused. Both messages
 * give the evidence, and the flags that settle it.
 *
 * @param usual the reading that is taken without those flags, if there is one
 */
record Doubt(long line, String evidence, String flags, @Nullable String usual) {
  Doubt(long line, String evidence, String flags) {
    this(line, evidence, flags, null);
  }

  /** Returns only if the reading can go on. */
  void raise(Lines lines) {
    if (usual == null) {
      throw lines.error(line, evidence + "; give " + flags);
    }
    lines.note(line, evidence + ", but " + usual + ". Give " + flags + ".");
  }
}
