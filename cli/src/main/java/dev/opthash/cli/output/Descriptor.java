package dev.opthash.cli.output;

import dev.opthash.sketch.internal.storage.Destination;
import java.util.Optional;
import java.util.OptionalInt;

/** A file descriptor that this process has open, such as 7 after the shell's {@code 7>file}. */
record Descriptor(int number) {
  static final Descriptor STANDARD_OUTPUT = new Descriptor(1);
  static final Descriptor STANDARD_ERROR = new Descriptor(2);

  /** The descriptor that a name such as /dev/stdout or /dev/fd/7 leads to, if it leads to one. */
  static Optional<Descriptor> of(Destination target) {
    OptionalInt number = target.descriptor();
    return number.isPresent() ? Optional.of(new Descriptor(number.getAsInt())) : Optional.empty();
  }

  boolean isStandardOutput() {
    return number == STANDARD_OUTPUT.number;
  }

  /** Whether it is one of the three that every process has: standard input, output or error. */
  boolean isStandard() {
    return number <= STANDARD_ERROR.number;
  }
}
