package dev.opthash.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchIOException;

import dev.opthash.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Outputs that are not plain files. {@code ProcessTest} has those that a shell redirects. */
@EnabledOnOs(OS.LINUX)
class OutputTest {
  @TempDir Path folder;
  private Path keys;
  private Path sketch;

  @BeforeEach
  void learn() throws IOException {
    keys = Files.writeString(folder.resolve("keys.txt"), "a\na\nb\nc\n".repeat(20));
    sketch = folder.resolve("s.sketch");
    Cli.run("learn", keys, "--memory", "1KB", "-o", sketch).text();
  }

  private Cli run(String command, Object output) {
    Stream<Object> words =
        Stream.of(command.split(" ", -1))
            .map(word -> word.equals("KEYS") ? keys : word.equals("SKETCH") ? sketch : word);
    return Cli.run(Stream.concat(words, Stream.of(output)).toArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "generate groups --groups 2 -o",
        "solve KEYS --buckets 2 --solver dp -o",
        "export KEYS --buckets 2 -o",
        "learn KEYS --memory 1KB -o",
        "shard SKETCH -o",
        "merge SKETCH -o"
      })
  void everyNameOfStandardOutputIsADash(String command) throws Exception {
    String expected = run(command, "-").text();
    assertThat(expected).isNotEmpty();
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("/dev/stdout"));
    for (Object name : List.of("/dev/stdout", "/dev/fd/1", "/proc/self/fd/1", link)) {
      assertThat(run(command, name).text()).as("%s", name).isEqualTo(expected);
    }
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    FutureTask<byte[]> received = new FutureTask<>(() -> Files.readAllBytes(pipe));
    Thread reader = new Thread(received);
    reader.setDaemon(true);
    reader.start();
    run(command, pipe).text();
    assertThat(new String(received.get(), UTF_8)).isEqualTo(expected);
  }

  @Test
  void aReportOnStandardOutputIsAloneThere() {
    Cli run = run("evaluate KEYS --memory 1KB --report", "/dev/stdout");
    assertThat(run.text().strip()).startsWith("<!DOCTYPE html>").endsWith("</html>");
    assertThat(run.err()).contains("count-min");
  }

  @Test
  void jsonSharesStandardOutputWithNothing() {
    run("evaluate KEYS --memory 1KB --json --report", "/dev/stdout").isRefused("both need");
    run("solve KEYS --buckets 2 --json -o", "/dev/stdout").isRefused("both need");
  }

  @Test
  void aLinkIntoAMissingFolderIsRefused() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("absent/file"));
    run("shard SKETCH -o", link).isRefused("link: its folder does not exist");
  }

  @Test
  void aLockFileOfAnEarlierReleaseIsNoObstacle() throws IOException {
    Files.writeString(folder.resolve(".s.sketch.lock"), "x");
    run("update SKETCH", keys).text();
    assertThat(run("query SKETCH", "a").text()).isEqualTo("a\t80\n");
  }

  @Test
  void aSketchIsNotItsOwnStream() {
    run("update SKETCH", sketch).isRefused("the sketch itself");
  }

  /** The outputs are longer than any buffer, so the failure comes in the middle of the rows. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "generate groups --stream -o",
        "solve KEYS --buckets 2 --solver dp -o",
        "pack KEYS -o",
        "evaluate KEYS --finished --report"
      })
  void aFullDiskIsNamed(String command) throws IOException {
    Files.write(
        keys, IntStream.range(0, 2_000).mapToObj(key -> "key number " + key + "x").toList());
    String full = catchIOException(() -> Files.writeString(Path.of("/dev/full"), "a")).getMessage();

    Cli run = run(command, "/dev/full");

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.err()).endsWith("opthash: /dev/full: cannot write it: " + full + "\n");
  }

  @Test
  void aBusyDescriptorIsTriedAgainByEachSystemsNumber() {
    assertThat(IntStream.range(0, 100).filter(error -> NativeOutput.isTemporary(error, false)))
        .containsExactly(4, 11);
    assertThat(IntStream.range(0, 100).filter(error -> NativeOutput.isTemporary(error, true)))
        .containsExactly(4, 35);
  }
}
