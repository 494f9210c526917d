package dev.opthash.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CountingTest {
  @TempDir Path folder;
  private Path sketch;

  @BeforeEach
  void learn() {
    sketch = folder.resolve("s.sketch");
    Cli.piped("a\nb\na\n@at\n-5\n", "learn", "-", "--memory", "2KB", "-o", sketch).text();
  }

  @Test
  void thePrefixAndUpdatesAddUp() throws IOException {
    Cli.piped("a\n  b  \n", "update", sketch).text();
    Cli.run("update", sketch, Files.writeString(folder.resolve("more.csv"), "Key,Count\nb,40\n"))
        .text();
    assertThat(Cli.run("query", sketch, "b", "a", "@at", "-5").text())
        .isEqualTo("b\t42\na\t3\n@at\t1\n-5\t1\n");
    assertThat(Cli.piped("a\nb\n", "query", sketch, "--keys", "-").text())
        .isEqualTo("a\t3\nb\t42\n");
    JsonNode facts = Cli.run("inspect", sketch, "--json").json();
    assertThat(facts.get("total").asLong()).isEqualTo(47);
    assertThat(facts.get("bytes").asLong()).isEqualTo(Files.size(sketch)).isLessThanOrEqualTo(2000);
  }

  @Test
  void aBadRowLateInAStreamLeavesTheSketchAsItWas() throws IOException {
    byte[] before = Files.readAllBytes(sketch);
    Path late =
        Files.writeString(
            folder.resolve("late.csv"), "key,count\n" + "a,1\n".repeat(50_000) + "b,oops\n");
    Cli.run("update", sketch, late).isRefused("late.csv:50002:");
    assertThat(sketch).hasBinaryContent(before);
  }

  @Test
  void wrongFilesAreNamed() throws IOException {
    Cli.run("query", folder.resolve("gone"), "a").isRefused("gone: no such file");
    Cli.run("query", Files.writeString(folder.resolve("notes"), "hello"), "a")
        .isRefused("notes: not an opthash sketch");
    Cli.piped("a\n", "learn", "-", "--memory", "lots", "-o", sketch).isRefused("lots", "4KB");
    Cli.piped("a\n", "learn", "-", "-o", sketch).isRefused("--memory");
  }

  @Test
  void everyCommandHasHelpWithAnExample() {
    for (String command : Main.COMMANDS) {
      assertThat(Cli.run(command, "--help").text())
          .contains("Usage: opthash " + command, "Example");
    }
    Cli.run("lern").isRefused("unknown command", "learn");
  }
}
