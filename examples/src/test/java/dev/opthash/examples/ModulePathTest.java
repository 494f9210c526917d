package dev.opthash.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@link CountPackSolve} as a module, in a JVM of its own. */
class ModulePathTest {
  private static final String MAIN = "dev.opthash.examples/" + CountPackSolve.class.getName();
  private static final Path JDK = Path.of(System.getProperty("java.home"));
  private static final List<String> RESULTS =
      List.of("counted 500.0", "packed 500", "solved OPTIMAL");
  private static final String MODULES =
      entries(
          "(examples|sketch|sketch-learn|solver-(api|dp|bcd|bounds|ojalgo))/(target/(classes|[^/]*jar)|[\\d.]+/.*)$|/(hash4j|ojalgo)-[^/]*$");

  /** The entries of this test's class path that match. */
  private static String entries(String regex) {
    Pattern wanted = Pattern.compile(regex);
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(entry -> wanted.matcher(entry.replace(File.separatorChar, '/')).find())
        .collect(Collectors.joining(File.pathSeparator));
  }

  private static List<String> run(Path home, String... arguments) throws IOException {
    Stream<String> java = Stream.of(home.resolve("bin/java").toString());
    Process process =
        new ProcessBuilder(Stream.concat(java, Stream.of(arguments)).toList())
            .redirectErrorStream(true)
            .start();
    return new String(process.getInputStream().readAllBytes(), UTF_8).lines().toList();
  }

  @Test
  void onlyAClassifierNeedsTribuo() throws IOException {
    assertThat(run(JDK, "-p", MODULES, "-m", MAIN, "classify"))
        .containsSequence(RESULTS)
        .anyMatch(line -> line.contains("a classifier needs Tribuo"));
    assertThat(
            run(
                JDK,
                "-p",
                MODULES,
                "-cp",
                entries("tribuo|olcut|protobuf"),
                "-m",
                MAIN,
                "classify"))
        .containsSequence(RESULTS)
        .endsWith("classified by CART");
  }

  @Test
  void itRunsInAnImageFromJlink(@TempDir Path folder) throws IOException {
    Path image = folder.resolve("image");
    String roots = "dev.opthash.examples,dev.opthash.dp,dev.opthash.bcd,dev.opthash.ojalgo";
    int code =
        ToolProvider.findFirst("jlink")
            .orElseThrow()
            .run(
                System.out,
                System.err,
                "-p",
                MODULES,
                "--add-modules",
                roots,
                "--output",
                image.toString());
    assertThat(code).isZero();
    assertThat(run(image, "-m", MAIN)).isEqualTo(RESULTS);
  }
}
