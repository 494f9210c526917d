package dev.opthash.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import dev.opthash.solver.Backend;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.StopReason;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What shows only in a process of its own: its descriptors, signals and pipes. */
@DisabledOnOs(OS.WINDOWS)
class ProcessTest {
  @TempDir Path folder;

  /** Prints from Java and from C, then waits to be stopped if the seed is 1. */
  public static class Noisy implements Backend {
    interface C extends Library {
      int puts(String line);

      int fflush(Pointer stream);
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
    public StopReason solve(Problem problem, SolveContext context) {
      context.offer(new int[problem.size()]);
      System.out.println("Java noise");
      C c = Native.load(Platform.C_LIBRARY_NAME, C.class);
      c.puts("native noise");
      c.fflush(null);
      while (context.options().seed() == 1 && !context.shouldStop()) {
        LockSupport.parkNanos(1_000_000);
      }
      return context.shouldStop() ? context.interruption() : StopReason.COMPLETED;
    }
  }

  private Process start(Object... args) throws IOException {
    Path services = Files.createDirectories(folder.resolve("plugin/META-INF/services"));
    Files.writeString(services.resolve(Backend.class.getName()), Noisy.class.getName());
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path")
                    + File.pathSeparator
                    + folder.resolve("plugin"),
                Main.class.getName()));
    Stream.of(args).map(Object::toString).forEach(command::add);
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
  void aClosedPipeEndsQuietly() throws Exception {
    Path sketch = folder.resolve("s.sketch");
    Cli.run("learn", keys(), "--memory", "1KB", "-o", sketch).text();
    Process process =
        start(
            "query",
            sketch,
            "--keys",
            Files.writeString(folder.resolve("many.txt"), "a\n".repeat(200_000)));
    process.getInputStream().close();
    assertThat(process.waitFor()).isZero();
    assertThat(process.getErrorStream().readAllBytes()).isEmpty();
  }
}
