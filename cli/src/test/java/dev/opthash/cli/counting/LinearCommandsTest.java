package dev.opthash.cli.counting;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.opthash.cli.Cli;
import dev.opthash.harness.internal.report.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinearCommandsTest {
  @TempDir Path folder;

  private Path stream(String name, String stem, int seed) throws IOException {
    return Files.write(
        folder.resolve(name),
        new Random(seed).doubles(5_000).mapToObj(u -> stem + (int) Math.pow(500, u)).toList());
  }

  private Path count(String name, String mode, Path... streams) {
    Path sketch = folder.resolve(name);
    Cli.run(
            Stream.concat(
                    Stream.of("count", "--mode", mode, "--memory", "4KB", "-o", sketch),
                    Stream.of(streams))
                .toArray())
        .text();
    return sketch;
  }

  @Test
  void rowsAndSketchesAreTakenAway() throws IOException {
    Path monday = stream("monday.txt", "k", 1);
    Path tuesday = stream("tuesday.txt", "k", 2);
    Path both = count("both.sketch", "linear", monday, tuesday);
    Path expected = count("tuesday.sketch", "linear", tuesday);
    Path difference = folder.resolve("difference.sketch");
    Cli.run("merge", both, "--subtract", count("monday.sketch", "linear", monday), "-o", difference)
        .text();
    assertThat(difference).hasSameBinaryContentAs(expected);
    assertThat(Cli.run("update", both, monday, "--subtract").err())
        .contains("Took 5000 away; the total is 5000.");
    assertThat(both).hasSameBinaryContentAs(expected);

    Cli.run("update", both, tuesday, tuesday, "--subtract")
        .isRefused("tuesday.txt:1", "more than was added");
    assertThat(both).hasSameBinaryContentAs(expected);
    Cli.run("merge", both, "--subtract", folder.resolve("monday.sketch"), "-o", both)
        .isRefused("monday.sketch", "never added");
    Cli.run("update", count("hybrid.sketch", "hybrid", monday), monday, "--subtract")
        .isRefused("hybrid.sketch", "--mode linear");
    Cli.piped("key,count\na,-3\n", "update", both)
        .isRefused("negative", "--subtract", "linear mode");
  }

  @Test
  void inspectStatesTheGuaranteeAndSaysWhenATableIsStale() throws IOException {
    Path monday = stream("monday.txt", "k", 1);
    JsonNode created = Cli.run("inspect", count("c.sketch", "linear", monday), "--json").json();
    int width = created.get("bytesByPart").get("array").asInt() / 4 / 4;
    assertThat(created.get("epsilon").asDouble()).isEqualTo(Math.E / width);
    assertThat(created.get("delta").asDouble()).isEqualTo(Math.exp(-4));

    Path sketch = folder.resolve("s.sketch");
    Cli.run("learn", monday, "--mode", "static", "--memory", "4KB", "-o", sketch).text();
    assertThat(Cli.run("inspect", sketch).text())
        .contains("Missed the table")
        .doesNotContain("stale");
    Cli.run("update", sketch, stream("later.txt", "new", 2)).text();
    JsonNode drifted = Cli.run("inspect", sketch, "--json").json();
    assertThat(drifted.get("unstoredShare").asDouble()).isBetween(0.49, 0.55);
    assertThat(drifted.get("advice").asText()).contains("stale", "Learn again", "--mode linear");
  }

  @Test
  void evaluateNamesTheSolverOrTheSchemeBehindEachSketch() throws IOException {
    Path monday = stream("monday.txt", "k", 1);
    Path scheme = folder.resolve("scheme.csv");
    JsonNode solved =
        Cli.run("solve", monday, "--buckets", 5, "--solver", "dp", "-o", scheme, "--json").json();
    String objective = Text.precise(solved.get("objective").asDouble());
    assertThat(Cli.run("evaluate", monday, "--memory", "6KB", "--scheme", scheme).text())
        .containsPattern(
            "linear +\\d+ keys in 5 buckets, given as a scheme with the objective " + objective)
        .contains("count-linear");
    assertThat(
            Cli.run("evaluate", monday, "--memory", "2KB", "--ratio", 0.1, "--solver", "dp").text())
        .containsPattern("linear .* solved by dp with the objective \\d");
  }
}
