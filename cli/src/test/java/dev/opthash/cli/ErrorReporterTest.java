package dev.opthash.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whose fault a failure is said to be. */
class ErrorReporterTest {
  @TempDir Path folder;

  /** Runs a command whose standard input fails as a bug would. */
  private static Cli withBug(Object... args) {
    InputStream buggy =
        new InputStream() {
          @Override
          public int read() {
            return new Random().nextInt(0);
          }

          @Override
          public int read(byte[] bytes, int offset, int length) {
            return read();
          }
        };
    return Cli.reading(buggy, args);
  }

  @Test
  void aBugIsOursAndHasATraceOnRequest() {
    for (Object[] command :
        List.of(
            new Object[] {"solve", "-", "--buckets", 2},
            new Object[] {"inspect", "-"},
            new Object[] {"learn", "-", "--memory", "1KB", "-o", folder.resolve("s")})) {
      Cli run = withBug(command);
      assertThat(run.exitCode()).isEqualTo(1);
      assertThat(run.err())
          .contains("internal error", "bound must be positive", "fault of opthash", "--verbose")
          .doesNotContain("\tat ");
    }
    assertThat(withBug("inspect", "-", "--verbose").err()).contains("\tat ", "ErrorReporterTest");
    assertThat(withBug("--verbose", "inspect", "-").err()).contains("\tat ", "ErrorReporterTest");
  }

  @ParameterizedTest
  @CsvSource({
    "solve - --buckets 2 --gap 2, gap",
    "solve - --buckets 2 --threads 0, threads",
    "solve - --buckets 2 --time-limit 0, time limit",
    "solve - --buckets 2 --param bcd.start=middle, middle",
    "solve - --buckets 2 --param typo=1, typo",
    "learn - --memory 10 -o OUT, too small",
    "learn - --memory 2GB -o OUT, 1 GB",
    "learn - --memory 1KB --ratio 2 -o OUT, ratio",
    "learn - --memory 1KB --lambda 2 -o OUT, lambda",
    "learn - --memory 1KB --lambda 0.5 -o OUT, features",
    "compare - --buckets 2 --seeds 0, seeds",
    "evaluate - --memory 10, too small",
    "generate groups --groups 99 -o OUT, groups",
    "generate queries --scale 2 -o OUT, scale"
  })
  void aWrongValueIsTheUsers(String command, String cause) {
    Object[] args =
        Stream.of(command.split(" ", -1))
            .map(word -> word.equals("OUT") ? folder.resolve("out") : word)
            .toArray();
    Cli.piped("a\nb\na\n", args).isRefused(cause);
  }
}
