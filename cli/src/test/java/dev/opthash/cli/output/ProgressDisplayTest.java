package dev.opthash.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProgressDisplayTest {
  /** What a bar draws on a terminal, off one, and on one that shows a log. */
  private static List<String> drawn() throws InterruptedException {
    List<ByteArrayOutputStream> errs =
        Stream.generate(ByteArrayOutputStream::new).limit(3).toList();
    Console verbose = console(errs.get(2), true);
    verbose.enableVerbose();
    List<ProgressDisplay> bars =
        Stream.of(console(errs.get(0), true), console(errs.get(1), false), verbose)
            .map(console -> new ProgressDisplay(console, "Counting", 10))
            .toList();
    // Past the time that a bar waits before it shows.
    Thread.sleep(600);
    for (ProgressDisplay bar : bars) {
      bar.update(5, "");
      bar.close();
    }
    return errs.stream().map(err -> err.toString(UTF_8)).toList();
  }

  private static Console console(OutputStream err, boolean terminal) {
    return new Console(
        InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, terminal);
  }

  @Test
  void aBarShowsOnATerminalOnlyAndIsWipedAtTheEnd() throws InterruptedException {
    List<String> drawn = drawn();
    assertThat(drawn.get(0)).contains("Counting", "50%").endsWith("\r\033[K");
    assertThat(drawn.get(1)).isEmpty();
    assertThat(drawn.get(2)).isEmpty();
  }
}
