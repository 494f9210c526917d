package dev.opthash.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import dev.opthash.harness.internal.report.Json;
import dev.opthash.solver.Backend;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.Variant;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What shows only in a process of its own: its descriptors, signals and pipes. */
@DisabledOnOs(OS.WINDOWS)
class ProcessTest {
  @TempDir Path folder;

  /**
   * Prints from Java and from C. With the seed 1 it then waits to be stopped, with 2 it fails, and
   * with 3 it stays in native code for ever.
   */
  public static class Noisy implements Backend {
    interface C extends Library {
      int puts(String line);

      int fflush(Pointer stream);

      int pause();
    }

    @Override
    public String name() {
      return "noisy";
    }

    @Override
    public Set<Capability> capabilities() {
      return Set.of();
    }

    @Override
    public Set<Variant> variants() {
      return Set.of(Variant.values());
    }

    @Override
    public StopReason solve(Problem problem, SolveContext context) {
      context.offer(new int[problem.size()]);
      System.out.println("Java noise");
      C c = Native.load(Platform.C_LIBRARY_NAME, C.class);
      c.puts("native noise");
      c.fflush(null);
      if (context.options().seed() == 2) {
        throw new IllegalStateException("out of luck");
      }
      while (context.options().seed() == 3) {
        c.pause();
      }
      while (context.options().seed() == 1 && !context.shouldStop()) {
        LockSupport.parkNanos(1_000_000);
      }
      return context.shouldStop() ? context.interruption() : StopReason.COMPLETED;
    }
  }

  private Process start(Object... args) throws IOException {
    return startThrough(List.of(), args);
  }

  /** Starts the command by way of another, which gets it as its last arguments. */
  private Process startThrough(List<String> wrapper, Object... args) throws IOException {
    Path services = Files.createDirectories(folder.resolve("plugin/META-INF/services"));
    Files.writeString(services.resolve(Backend.class.getName()), Noisy.class.getName());
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                // The runs are too short to gain from the optimising compiler.
                "-XX:TieredStopAtLevel=1",
                // As the launcher has them, so that a newer JVM prints no warnings.
                "--enable-native-access=ALL-UNNAMED",
                "-Dsun.misc.unsafe.memory.access=allow",
                "-cp",
                System.getProperty("java.class.path")
                    + File.pathSeparator
                    + folder.resolve("plugin"),
                Main.class.getName()));
    Stream.of(args).map(Object::toString).forEach(command::add);
    command.addAll(0, wrapper);
    return new ProcessBuilder(command).start();
  }

  private Path keys() throws IOException {
    Path file = folder.resolve("keys.txt");
    return Files.exists(file) ? file : Files.writeString(file, "a\na\na\nb\n");
  }

  private static Cli finish(Process process) throws IOException, InterruptedException {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Cli(
        process.waitFor(), out, new String(process.getErrorStream().readAllBytes(), UTF_8));
  }

  @Test
  void standardOutputIsOnlyJson() throws Exception {
    Cli run = finish(start("solve", keys(), "--buckets", 1, "--solver", "noisy", "--json"));
    assertThat(run.json().get("objective").asDouble()).isEqualTo(2);
    assertThat(run.err()).contains("Java noise", "native noise");
  }

  @Test
  void aFailedStageTakesOneLineAndLibrariesAreSilent() throws Exception {
    Cli run =
        finish(
            start(
                "solve", keys(), "--buckets", 1, "--solver", "noisy,highs", "--seed", 2, "--json"));
    assertThat(run.json().at("/stages/1/statistics/rows").asInt()).isPositive();
    assertThat(run.err().lines())
        .containsExactly(
            "Java noise",
            "native noise",
            "Warning: noisy failed (IllegalStateException: out of luck); --verbose shows more.");
  }

  @Test
  void verboseShowsAFailedStagesTraceAndScipsLogOnStandardError() throws Exception {
    Cli run =
        finish(
            start(
                "solve",
                keys(),
                "--buckets",
                1,
                "--solver",
                "noisy,scip",
                "--seed",
                2,
                "--json",
                "--verbose"));
    assertThat(run.json().at("/stages/1/statistics").has("nodes")).isTrue();
    assertThat(run.err())
        .contains("\tat " + Noisy.class.getName(), "SCIP Status")
        .doesNotContain("shows more");
  }

  @Test
  void theCommandDoesNotWaitForALibraryThatIgnoresItsLimit() throws Exception {
    Cli run =
        finish(
            start(
                "solve",
                keys(),
                "--buckets",
                1,
                "--solver",
                "noisy",
                "--seed",
                3,
                "--time-limit",
                "1s",
                "--json"));
    assertThat(run.json().at("/stages/0/stopReason").asText()).isEqualTo("ABANDONED");
  }

  @Test
  void aSignalPrintsTheBestSchemeSoFar() throws Exception {
    Process process =
        start(
            "solve",
            keys(),
            "--buckets",
            1,
            "--solver",
            "noisy",
            "--seed",
            1,
            "--time-limit",
            "1m",
            "--json");
    assertThat(process.errorReader(UTF_8).lines().anyMatch("native noise"::equals)).isTrue();
    process.toHandle().destroy();
    JsonNode result = new ObjectMapper().readTree(process.getInputStream());
    assertThat(result.get("stopReason").asText()).isEqualTo("CANCELLED");
    assertThat(result.get("objective").asDouble()).isEqualTo(2);
  }

  @Test
  void aSignalPacksTheBestTableSoFar() throws Exception {
    Path counts =
        Files.write(
            folder.resolve("counts.txt"),
            IntStream.range(1, 3000).mapToObj(row -> "key " + (int) Math.sqrt(row)).toList());
    Path table = folder.resolve("t.table");
    Process process =
        start(
            "pack",
            counts,
            "--memory",
            60,
            "--solver",
            "noisy",
            "--seed",
            1,
            "--time-limit",
            "5m",
            "--json",
            "-o",
            table);
    BufferedReader notes = process.errorReader(UTF_8);
    assertThat(notes.lines().anyMatch("native noise"::equals)).isTrue();
    process.toHandle().destroy();
    JsonNode result = new ObjectMapper().readTree(process.getInputStream());
    assertThat(result.get("bytes").asLong()).isEqualTo(Files.size(table));
    assertThat(notes.lines()).anyMatch(note -> note.contains("interrupted"));
  }

  @Test
  void ctrlCListsWhatAnOpenPipeHasGivenAndLeavesASketchAlone() throws Exception {
    Path sketch = folder.resolve("s.sketch");
    Process top = start("top", "--key", "k");
    Process count = start("count", "--key", "k", "--memory", "1KB", "-o", sketch);
    // The blank lines are more than a pipe holds, so the rows have been read once they are written.
    String log = "{\"k\":\"a\"}\n".repeat(3) + "\n".repeat(300_000) + "{\"k\":\"cut";
    for (Process process : List.of(top, count)) {
      process.getOutputStream().write(log.getBytes(UTF_8));
      process.getOutputStream().flush();
      // A shell may have told its children to ignore SIGINT, and the JVM treats SIGTERM alike.
      process.toHandle().destroy();
    }
    assertThat(finish(top))
        .isEqualTo(
            new Cli(143, "a\t3\n", "Note: it was interrupted, so these are the counts so far.\n"));
    assertThat(count.waitFor()).isEqualTo(143);
    assertThat(sketch).doesNotExist();
  }

  @Test
  void aSignalWhileAnUpdateSavesLeavesNothingAndItsExitCodeIsTrue() throws Exception {
    Path own = Files.createDirectory(folder.resolve("own"));
    Path sketch = own.resolve("s.sketch");
    Cli.run("count", keys(), "--memory", "30MB", "-o", sketch).text();
    Process update = start("update", sketch, keys());
    while (update.isAlive() && own.toFile().list().length == 1) {
      LockSupport.parkNanos(100_000);
    }
    update.toHandle().destroy();

    assertThat(update.waitFor()).as("the exit code, as the save had begun").isZero();
    assertThat(Cli.run("query", sketch, "a").text()).isEqualTo("a\t6\n");
    assertThat(own.toFile().list()).containsExactly("s.sketch");
  }

  @Test
  void updatesAtOnceLoseNothingAndAKilledOneChangesNothing() throws Exception {
    Path sketch = folder.resolve("s.sketch");
    Cli.run("learn", keys(), "--memory", "1KB", "-o", sketch).text();
    Process killed = start("update", sketch);
    // More than a pipe holds, so the process has the lock once this is written.
    killed.getOutputStream().write("a\n".repeat(200_000).getBytes(UTF_8));
    List<Process> waiting =
        List.of(
            start("update", sketch, keys()),
            start("update", sketch, keys()),
            start("update", sketch, keys()));
    for (Process process : waiting) {
      assertThat(process.errorReader(UTF_8).readLine()).startsWith("Waiting");
    }
    killed.destroyForcibly();
    for (Process process : waiting) {
      assertThat(process.waitFor()).isZero();
    }
    assertThat(Cli.run("query", sketch, "a").text()).isEqualTo("a\t12\n");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aSecondUserWaitsAndLeavesTheOwnerInASharedFolder() throws Exception {
    // The other user may read everything, as the class path may lie in a private home.
    List<String> other =
        List.of(
            "/usr/bin/setpriv",
            "--reuid=61002",
            "--regid=61002",
            "--groups=61000",
            "--inh-caps=+dac_read_search",
            "--ambient-caps=+dac_read_search");
    assumeTrue(
        Files.isExecutable(Path.of(other.get(0)))
            && new ProcessBuilder(Stream.concat(other.stream(), Stream.of("true")).toList())
                    .start()
                    .waitFor()
                == 0,
        "only root can act as another user");
    Path sketch = folder.resolve("s.sketch");
    Cli.run("learn", keys(), "--memory", "1KB", "-o", sketch).text();
    Files.setAttribute(folder, "unix:mode", 01777);
    Files.setAttribute(sketch, "unix:uid", 61_001);
    Files.setAttribute(sketch, "unix:gid", 61_000);
    Files.setAttribute(sketch, "unix:mode", 0660);
    Map<String, Object> access = Files.readAttributes(sketch, "unix:uid,gid,mode");
    Process first = start("update", sketch);
    Process second;
    try (OutputStream keys = first.getOutputStream()) {
      keys.write("a\n".repeat(200_000).getBytes(UTF_8));
      second = startThrough(other, "update", sketch, keys());
      assertThat(second.errorReader(UTF_8).readLine()).startsWith("Waiting");
    }
    finish(first).text();
    finish(second).text();
    assertThat(Cli.run("query", sketch, "a").text()).isEqualTo("a\t200006\n");
    assertThat(Files.readAttributes(sketch, "unix:uid,gid,mode")).isEqualTo(access);
  }

  /** Runs a script in which "$@" is the command and "$0" is a file, and returns that file. */
  private String inShell(String script, Object... args) throws Exception {
    Path log = Files.writeString(folder.resolve("log.txt"), "earlier\n");
    finish(startThrough(List.of("sh", "-c", script, log.toString()), args)).text();
    return Files.readString(log);
  }

  @Test
  void aSchemeIsAppendedToRedirectedOutputWithoutASolversNoise() throws Exception {
    assertThat(
            inShell(
                "\"$@\" >>\"$0\"",
                "solve",
                keys(),
                "--buckets",
                1,
                "--solver",
                "noisy",
                "-o",
                "/dev/stdout"))
        .isEqualTo("earlier\nkey,count,bucket\n\"a\",3,0\n\"b\",1,0\n");
  }

  @Test
  void aDescriptorIsWrittenWhereTheShellLeftIt() throws Exception {
    assertThat(
            inShell(
                "{ echo before >&7; \"$@\"; echo after >&7; } 7>\"$0\"",
                "generate",
                "groups",
                "--groups",
                2,
                "-o",
                "/dev/fd/7"))
        .isEqualTo("before\n" + Cli.run("generate", "groups", "--groups", 2).text() + "after\n");
  }

  @Test
  void aDescriptorThatIsOpenForReadingIsNotWritten() throws Exception {
    assertThat(inShell("! \"$@\" 7<\"$0\"", "generate", "groups", "-o", "/dev/fd/7"))
        .isEqualTo("earlier\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"en", "es"})
  void aClosedPipeEndsQuietlyInAnyLanguage(String language) throws Exception {
    Path sketch = folder.resolve("s.sketch");
    Cli.run("learn", keys(), "--memory", "1KB", "-o", sketch).text();
    Process process =
        startThrough(
            List.of("env", "LC_ALL=C.UTF-8", "LANGUAGE=" + language),
            "query",
            sketch,
            "--keys",
            Files.writeString(folder.resolve("many.txt"), "a\n".repeat(200_000)));
    process.getInputStream().close();
    assertThat(process.waitFor()).isZero();
    assertThat(process.getErrorStream().readAllBytes()).isEmpty();
  }

  @Test
  void manyCoresReadShortLinesInASmallHeap() throws Exception {
    Path log = Files.writeString(folder.resolve("short.log"), "a\n".repeat(8_000_000));
    List<String> small = List.of("env", "JDK_JAVA_OPTIONS=-Xmx64m -XX:ActiveProcessorCount=8");
    assertThat(finish(startThrough(small, "top", log, "--quoted", "--field", 1)).text())
        .isEqualTo("a\t8000000\n");
  }

  @Test
  void aStudyThatIsStoppedReportsItsFinishedRunsAndNoCrash() throws Exception {
    Path schemes = folder.resolve("schemes");
    Path csv = folder.resolve("report.csv");
    Process study =
        start(
            "compare",
            keys(),
            "--buckets",
            1,
            "--solver",
            "noisy",
            "--time-limit",
            "10m",
            "--schemes",
            schemes,
            "--report",
            csv,
            "--json");
    while (study.isAlive() && !Files.exists(schemes.resolve("keys.txt_noisy_seed0.csv"))) {
      Thread.sleep(20);
    }
    // A terminal signals the workers too.
    List<ProcessHandle> workers = study.children().toList();
    study.toHandle().destroy();
    workers.forEach(ProcessHandle::destroy);
    JsonNode report = Json.read(finish(study).out(), JsonNode.class);
    assertThat(report.get("partial").asBoolean()).isTrue();
    assertThat(report.get("results").findValuesAsText("status")).containsExactly("FEASIBLE");
    assertThat(Files.readAllLines(csv)).hasSize(2);
  }
}
