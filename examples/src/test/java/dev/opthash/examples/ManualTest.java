package dev.opthash.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.solver.Backend;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks the manual's snippets. {@code ManualIT} in {@code cli} runs the README's commands. */
class ManualTest {
  private static final Path ROOT = Path.of("..");

  @Test
  void everyJavaBlockOfTheManualIsCodeThatTheBuildRuns() throws IOException {
    String sources =
        squeezed(
            read(ROOT.resolve("examples/src"), ".java")
                + read(ROOT.resolve("harness/src/test"), ".java")
                + read(ROOT.resolve("cli/src/test"), "ManualIT.java")
                + read(ROOT.resolve("sketch-spark/src/test"), ".java"));
    List<String> blocks =
        Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
            .matcher(
                Files.readString(ROOT.resolve("README.md")) + read(ROOT.resolve("docs"), ".md"))
            .results()
            .map(block -> block.group(1))
            .toList();
    assertThat(blocks)
        .isNotEmpty()
        .allMatch(block -> sources.contains(squeezed(block)), "is in examples or in a test");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solver-api/src/main/java/dev/opthash/solver/Solvers.java",
        "solver-api/src/main/java/dev/opthash/solver/Backend.java",
        "solver-api/src/main/java/dev/opthash/solver/milp/MilpBackend.java",
        "sketch-learn/src/main/java/dev/opthash/learn/Learner.java",
        "sketch-learn/src/main/java/dev/opthash/learn/Packer.java",
        "sketch/src/main/java/dev/opthash/sketch/Sketch.java"
      })
  void theJavadocHasAnExampleThatTheBuildRuns(String file) throws IOException {
    // A line of Javadoc cannot start with @, so its examples leave this annotation out.
    String sources =
        squeezed(read(ROOT.resolve("examples/src/main"), ".java").replace("@Override", ""));
    List<String> blocks =
        Pattern.compile("<pre>\\{@code(.*?)}</pre>", Pattern.DOTALL)
            .matcher(Files.readString(ROOT.resolve(file)))
            .results()
            .map(block -> block.group(1).replaceAll("(?m)^ *\\*", ""))
            .toList();
    assertThat(blocks)
        .isNotEmpty()
        .allMatch(block -> sources.contains(squeezed(block)), "is in examples");
  }

  @Test
  void theReadmesServiceEntryIsTheOneThatTheKitFinds() throws IOException {
    List<String> entries =
        Pattern.compile("```text\n(.*?)\n```", Pattern.DOTALL)
            .matcher(Files.readString(ROOT.resolve("README.md")))
            .results()
            .map(block -> block.group(1))
            .toList();
    assertThat(entries).containsExactly(WidestGaps.class.getName());
    assertThat(
            Files.readAllLines(
                Path.of("src/main/resources/META-INF/services", Backend.class.getName())))
        .containsAll(entries);
  }

  private static String read(Path folder, String ending) throws IOException {
    StringBuilder text = new StringBuilder();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(path -> path.toString().endsWith(ending)).toList()) {
        text.append(Files.readString(file));
      }
    }
    return text.toString();
  }

  private static String squeezed(String code) {
    return code.replaceAll("\\s+", "");
  }
}
