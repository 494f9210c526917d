package dev.opthash.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.cli.output.Console;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.junit.jupiter.api.Test;

class ClassWarmUpTest {
  /** The launcher discards their output, so a command that fails would go unseen there. */
  @Test
  void everyCommandSucceeds() throws IOException {
    ByteArrayOutputStream notes = new ByteArrayOutputStream();
    int worst =
        ClassWarmUp.run(
            () ->
                new Console(
                    InputStream.nullInputStream(), OutputStream.nullOutputStream(), notes, false));
    assertThat(worst).as(notes.toString(UTF_8)).isZero();
  }
}
