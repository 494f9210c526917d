package dev.opthash.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The native backends in a modular program, whose build tool decides where each jar goes. */
class ModularProgramTest {
  private static final String PROGRAM =
      """
      import dev.opthash.solver.*;
      class Program {
        public static void main(String[] names) {
          Problem problem = Problem.builder(1, 1, 10, 21).buckets(2).build();
          SolveOptions options = SolveOptions.defaults().withTimeLimit(java.time.Duration.ofMinutes(5));
          for (String name : names) {
            Solution solution = Solvers.chain(name).solve(problem, options);
            System.out.println(solution.status() + " " + solution.objective() + solution.stages().get(0).note());
          }
        }
      }
      """;

  /** Gradle puts a jar on the module path only if it states its module's name. Maven puts both. */
  @ParameterizedTest
  @ValueSource(strings = {"protobuf-java", "protobuf-java|ortools-java"})
  void orToolsMayBeOnEitherPath(String libraries, @TempDir Path folder) throws IOException {
    Map<Boolean, String> paths =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(
                entry ->
                    entry.matches(".*(solver-|ortools|jna|protobuf).*")
                        && !entry.contains("ojalgo"))
            .collect(
                Collectors.partitioningBy(
                    entry -> entry.matches(".*(solver-|jna|" + libraries + ").*"),
                    Collectors.joining(File.pathSeparator)));
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "--module-path=" + paths.get(true),
                "--class-path=" + paths.get(false),
                "--add-modules=dev.opthash.solver",
                Files.writeString(folder.resolve("Program.java"), PROGRAM).toString(),
                "cpsat",
                "scip",
                "colgen",
                "highs")
            .redirectErrorStream(true)
            .start();
    assertThat(process.inputReader(UTF_8).lines().filter(line -> !line.matches("WARNING: .*|")))
        .containsExactlyElementsOf(Collections.nCopies(4, "OPTIMAL 11.0"));
  }
}
