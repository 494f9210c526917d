package dev.opthash.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import org.junit.jupiter.api.Test;

class BarTest {
  private static String drawn(boolean terminal) throws InterruptedException {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    try (Bar bar =
        new Bar(
            new Console(
                InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, terminal),
            "Counting",
            10)) {
      // Past the time that a bar waits before it shows.
      Thread.sleep(600);
      bar.at(5, "");
    }
    return err.toString(UTF_8);
  }

  @Test
  void aBarShowsOnATerminalOnlyAndIsWipedAtTheEnd() throws InterruptedException {
    assertThat(drawn(true)).contains("Counting", "50%").endsWith("\r\033[K");
    assertThat(drawn(false)).isEmpty();
  }
}
