package dev.opthash.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.opthash.harness.internal.report.Json;
import dev.opthash.solver.Problem;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A comparison in a program that has the harness on its module path. */
class ModulePathTest {
  private static final Path CLASSES = Path.of("target", "classes").toAbsolutePath();
  private static final Path TEST_CLASSES = Path.of("target", "test-classes").toAbsolutePath();

  static final class Program {
    public static void main(String[] args) {
      Problem problem = Problem.builder(1, 1, 10, 21).buckets(2).build();
      Comparison comparison = new Comparison().withSeeds(1).withSolvers(List.of("dp"));
      System.out.println(comparison.run(Map.of("four", problem)).toJson());
    }
  }

  @Test
  void aWorkerFindsTheModulesAndTheReportNamesThem(@TempDir Path folder) throws IOException {
    Path modules = Files.createDirectory(folder.resolve("modules"));
    writeAutomaticModule(modules.resolve("program.jar"));
    StringJoiner classPath = new StringJoiner(File.pathSeparator);
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      Path path = Path.of(entry);
      if (path.toFile().getName().startsWith("hash4j-")) {
        Files.copy(path, modules.resolve(path.getFileName()));
      } else if (!path.equals(CLASSES) && !path.equals(TEST_CLASSES)) {
        classPath.add(entry);
      }
    }

    Process program =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--class-path=" + classPath,
                "--module-path=" + modules,
                "--add-modules=ALL-MODULE-PATH,ALL-DEFAULT",
                "--module=program/" + Program.class.getName())
            .redirectError(folder.resolve("errors").toFile())
            .start();
    String output = new String(program.getInputStream().readAllBytes(), UTF_8);

    assertThat(program.onExit().join().exitValue())
        .as(Files.readString(folder.resolve("errors")))
        .isZero();
    JsonNode report = Json.read(output, JsonNode.class);
    assertThat(report.at("/results/0/objective").asDouble()).as(output).isEqualTo(11);
    assertThat(report.at("/environment/libraries").toString()).containsOnlyOnce("hash4j ");
  }

  /** The harness and the program in one jar with no descriptor, which may read the class path. */
  private static void writeAutomaticModule(Path jar) throws IOException {
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
        Stream<Path> files = Files.walk(CLASSES.resolve("dev"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        add(out, CLASSES, CLASSES.relativize(file).toString().replace(File.separatorChar, '/'));
      }
      add(out, TEST_CLASSES, Program.class.getName().replace('.', '/') + ".class");
      add(out, TEST_CLASSES, ModulePathTest.class.getName().replace('.', '/') + ".class");
    }
  }

  private static void add(JarOutputStream out, Path root, String name) throws IOException {
    out.putNextEntry(new JarEntry(name));
    Files.copy(root.resolve(name), out);
  }
}
