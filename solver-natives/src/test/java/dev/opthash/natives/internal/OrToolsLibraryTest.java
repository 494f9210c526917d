package dev.opthash.natives.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real libraries, in new JVMs that have a temporary folder of their own. */
class OrToolsLibraryTest {
  private static final String JNI = System.mapLibraryName("jniortools");

  @TempDir Path temporary;

  /** Takes the steps that it is given, and then dies as if killed, with no clean-up. */
  public static final class Program {
    private static final List<ClassLoader> loaders = new ArrayList<>();

    private Program() {}

    public static void main(String[] steps) throws Exception {
      for (String step : steps) {
        switch (step) {
          case "ours" -> solve();
          case "theirs" -> Loader.loadNativeLibraries();
          case "isolated" -> solveInAnotherClassLoader();
          default -> throw new IllegalArgumentException(step);
        }
      }
      Runtime.getRuntime().halt(0);
    }

    public static void solve() {
      OrToolsLibrary.load();
      System.out.println(MPSolver.createSolver("GLOP").solve());
    }

    private static void solveInAnotherClassLoader() throws Exception {
      List<URL> path = new ArrayList<>();
      for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
        path.add(new File(entry).toURI().toURL());
      }
      ClassLoader loader =
          new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
      loaders.add(loader);
      loader.loadClass(Program.class.getName()).getMethod("solve").invoke(null);
    }
  }

  @Test
  void processesAndClassLoadersShareOneCopy() throws Exception {
    Process first = start("ours", "theirs");
    Process second = start("ours", "isolated");
    assertSolves(first, 1);
    assertSolves(second, 2);
    assertThat(temporary.toFile().list()).singleElement().asString().startsWith("opthash-");
    assertThat(files())
        .doesNotHaveDuplicates()
        .contains(JNI, "1-" + JNI)
        .noneMatch(name -> name.endsWith(".part"));
  }

  @Test
  void aCopyThatTheProgramLoadedIsUsed() throws Exception {
    assertSolves(start("theirs", "ours"), 1);
    assertThat(temporary.toFile().list()).noneMatch(name -> name.startsWith("opthash-"));
  }

  private Process start(String... steps) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + temporary,
                "-cp",
                System.getProperty("java.class.path"),
                Program.class.getName()));
    command.addAll(List.of(steps));
    return new ProcessBuilder(command).redirectErrorStream(true).start();
  }

  private static void assertSolves(Process process, int times) throws Exception {
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    assertThat(output.lines().filter("OPTIMAL"::equals)).hasSize(times);
  }

  private List<String> files() throws IOException {
    try (Stream<Path> all = Files.walk(temporary)) {
      return all.map(file -> file.getFileName().toString()).toList();
    }
  }
}
