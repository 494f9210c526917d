package dev.opthash.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.opthash.sketch.Sketch;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.Solvers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the README's commands as they are written, in order and in an empty folder, and its program.
 * {@code ManualTest} in the module {@code examples} checks that each snippet of the manual is code
 * that the build runs.
 */
@DisabledOnOs(OS.WINDOWS)
class ManualIT {
  @TempDir Path folder;

  @Test
  void everyCommandOfTheReadmeRuns() throws Exception {
    Files.createSymbolicLink(
        folder.resolve("opthash"), Path.of("target/opthash/bin/opthash").toAbsolutePath());
    List<String> commands =
        Pattern.compile("```sh\n(.*?)```", Pattern.DOTALL)
            .matcher(Files.readString(Path.of("../README.md")))
            .results()
            .flatMap(block -> block.group(1).lines())
            // This is the command that runs the tests.
            .filter(command -> !command.startsWith("mvn verify"))
            .toList();
    Map<String, String> outputs = new HashMap<>();
    for (String command : commands) {
      outputs.put(command, run(command));
    }

    // On a busy machine the time limit may come before the proof, so the scheme may vary.
    assertThat(outputOf("opthash solve", outputs))
        .contains("778 keys, 200 buckets", "dp", "bcd", "highs");
    assertThat(folder.resolve("solvers.html")).content().contains("bcd-paper", "dp,bcd,highs");
    assertThat(outputOf("grep -c", outputs)).isEqualTo("35\n");
    assertThat(Double.parseDouble(outputOf("query keys.sketch", outputs).replace("g5-7", "")))
        .isCloseTo(35, within(5.0));
    assertThat(outputOf("query counts.table", outputs)).isEqualTo("g5-7\t35\n");
    assertThat(outputOf("opthash top", outputs).lines())
        .hasSize(3)
        .allMatch(line -> line.contains("g1-"));
  }

  @Test
  void theReadmesProgramGivesItsEstimate() {
    Problem problem = Problem.builder(1, 1, 10, 21).buckets(2).build();
    Solution solution = Solvers.chain("dp,bcd,highs").solve(problem);
    Sketch sketch = Sketch.of(List.of("a", "b", "c", "d"), solution.scheme());
    sketch.update("d");
    double estimate = sketch.estimate("d"); // 16, the mean of c's 10 and d's 22
    assertThat(estimate).isEqualTo(16);
  }

  private static String outputOf(String part, Map<String, String> outputs) {
    List<String> commands = outputs.keySet().stream().filter(each -> each.contains(part)).toList();
    assertThat(commands).as("the commands with %s", part).hasSize(1);
    return outputs.get(commands.get(0));
  }

  private String run(String command) throws Exception {
    Path err = folder.resolve("err.txt");
    ProcessBuilder builder =
        new ProcessBuilder("sh", "-c", command)
            .directory(folder.toFile())
            .redirectError(err.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Process process = builder.start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    int exitCode = process.waitFor();
    assertThat(exitCode).as("%s%n%s", command, Files.readString(err)).isZero();
    return out;
  }
}
