package dev.opthash.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ManualTest {
  private static final Path ROOT = Path.of("..");

  @Test
  void everyJavaBlockOfTheManualIsCodeThatTheBuildRuns() throws IOException {
    String sources =
        squeezed(
            read(ROOT.resolve("examples/src"), ".java")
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
        .allMatch(block -> sources.contains(squeezed(block)), "is in examples or in Spark's tests");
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
