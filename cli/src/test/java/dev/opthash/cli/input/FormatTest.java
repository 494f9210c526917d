package dev.opthash.cli.input;

import static dev.opthash.cli.input.Reading.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FormatTest {
  @Test
  void theHelpAndTheErrorNameEveryFormat() {
    for (Format format : Format.selectable()) {
      assertThat(Format.HELP).contains(format.flagValue());
      assertRefused("a\n", "--format fields").contains(format.flagValue());
    }
  }
}
