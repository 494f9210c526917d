package dev.opthash.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.opthash.solver.Backend;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.api.parallel.ResourceAccessMode;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.ResourceLockTarget;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The archive, unpacked in a path with spaces and run from another folder in the C locale. The
 * tests run side by side, except for those that add a jar to the installation or take one away.
 */
@DisabledOnOs(OS.WINDOWS)
@Execution(ExecutionMode.CONCURRENT)
@ResourceLock(
    value = ArchiveIT.JARS,
    mode = ResourceAccessMode.READ,
    target = ResourceLockTarget.CHILDREN)
class ArchiveIT {
  static final String JARS = "the installation's jars";

  /** These runs are too short to gain from the optimising compiler, which would take a core. */
  private static final String QUICK_JVM = "-XX:TieredStopAtLevel=1";

  @TempDir static Path folder;
  private static Path home;

  @BeforeAll
  static void unpack() throws Exception {
    home = unpackInto("my tools");
    Files.writeString(folder.resolve("my keys.csv"), "key,count\n日本,1\nb,1\nc,10\nd,21\n");
    // The first run writes the class archive, which every later one then uses.
    Cli first = opthash("--version");
    assertThat(first.text()).startsWith("opthash ");
    assertThat(first.err()).isEmpty();
  }

  private static Path unpackInto(String name) throws Exception {
    Path target = Files.createDirectories(folder.resolve(name));
    run(
            Map.of(),
            "tar",
            "-xzf",
            System.getProperty("opthash.archive"),
            "--strip-components=1",
            "-C",
            target.toString())
        .text();
    return target;
  }

  @Test
  void theParserIsLoadedFromTheClassArchive() throws Exception {
    // Java 17 archives no class of a jar whose path has a space, so this takes its own copy.
    run(
            Map.of("JAVA_OPTS", "-Xlog:class+load:file=classes.log"),
            unpackInto("tools").resolve("bin/opthash").toString(),
            "--version")
        .text();
    assertThat(Files.readString(folder.resolve("classes.log")))
        .contains("picocli.CommandLine source: shared objects file");
  }

  private static Cli run(Map<String, String> environment, String... command) throws Exception {
    Path err = Files.createTempFile(folder, "err", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectError(err.toFile());
    builder
        .environment()
        .putAll(Map.of("LC_ALL", "C", "JAVA_HOME", System.getProperty("java.home")));
    builder.environment().putAll(environment);
    builder
        .environment()
        .put("JAVA_OPTS", QUICK_JVM + " " + environment.getOrDefault("JAVA_OPTS", ""));
    Process process = builder.start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Cli(process.waitFor(), out, Files.readString(err));
  }

  /** Through a script, so that the arguments reach the launcher as UTF-8 whatever our locale. */
  private static Cli opthash(Map<String, String> environment, String arguments) throws Exception {
    return run(
        environment,
        "sh",
        Files.writeString(
                Files.createTempFile(folder, "run", ".sh"), "'my tools/bin/opthash' " + arguments)
            .toString());
  }

  private static Cli opthash(String arguments) throws Exception {
    return opthash(Map.of(), arguments);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dp,bcd", "colgen", "cpsat", "scip", "highs", "ojalgo"})
  void everyBackendRunsQuietlyAndSeeksNoLibraryInTheWorkingFolder(String chain) throws Exception {
    Path log = Files.createTempDirectory(folder, "linker");
    Cli solve =
        opthash(
            Map.of("LD_DEBUG", "libs", "LD_DEBUG_OUTPUT", log + "/log", "LD_LIBRARY_PATH", ""),
            "solve 'my keys.csv' --buckets 2 --json --solver " + chain);
    assertThat(solve.json().get("objective").asDouble()).isEqualTo(11);
    assertThat(solve.err()).isEmpty();
    // The GNU linker logs each place where it looks. A relative one is in the working folder.
    try (DirectoryStream<Path> files = Files.newDirectoryStream(log)) {
      for (Path file : files) {
        assertThat(file).content().doesNotContainPattern("trying file=[^/]");
      }
    }
  }

  @Test
  void theMainJobRunsOnKeysOfAnyScript() throws Exception {
    opthash("learn 'my keys.csv' --memory 1KB -o s.sketch").text();
    opthash("update s.sketch 'my keys.csv'").text();
    assertThat(opthash("query s.sketch 日本 d").text()).isEqualTo("日本\t2\nd\t42\n");
    assertThat(opthash(Map.of("LC_ALL", "xx_XX.UTF-8"), "query s.sketch 日本").text())
        .isEqualTo("日本\t2\n");
    assertThat(home.resolve("completion/opthash.bash")).content().contains("--memory");
    assertThat(home.resolve("bin/opthash.bat")).exists();
  }

  @Test
  void aPrefixThatIsTooLargeForTheHeapIsRefusedWithAdvice() throws Exception {
    Files.write(
        folder.resolve("many.txt"),
        IntStream.range(0, 1_500_000).mapToObj(Integer::toString).toList());
    // In the smaller heap an allocation fails before the prefix's own estimate would stop it.
    for (String heap : List.of("-Xmx64m", "-Xmx52m")) {
      opthash(Map.of("JAVA_OPTS", heap), "learn many.txt --memory 4KB -o big.sketch")
          .isRefused("many.txt:", "shorter prefix", "-Xmx");
    }
  }

  @Test
  void everyLibraryIsListedWithItsLicence() throws Exception {
    String list = Files.readString(home.resolve("THIRD-PARTY.txt"));
    List<String> listed =
        Pattern.compile("(?m)^\\S+:(\\S+):(\\S+)\\R  Licence: \\S")
            .matcher(list)
            .results()
            .map(library -> library.group(1) + "-" + library.group(2) + ".jar")
            .toList();
    List<String> shipped = new ArrayList<>();
    try (DirectoryStream<Path> jars = Files.newDirectoryStream(home.resolve("lib"), "*.jar")) {
      for (Path jar : jars) {
        try (JarFile file = new JarFile(jar.toFile())) {
          if (file.getEntry("dev/opthash/") == null) {
            shipped.add(jar.getFileName().toString());
          }
        }
      }
    }
    assertThat(listed).isNotEmpty().containsExactlyInAnyOrderElementsOf(shipped);
    assertThat(list).doesNotContainIgnoringCase("unknown").contains("bundle further", "SCIP");
  }

  @Test
  @ResourceLock(JARS)
  void aPluginIsListed() throws Exception {
    Path jar = home.resolve("plugins/noisy.jar");
    String noisy = ProcessTest.Noisy.class.getName();
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
        InputStream code = ArchiveIT.class.getResourceAsStream("ProcessTest$Noisy.class")) {
      out.putNextEntry(new JarEntry(noisy.replace('.', '/') + ".class"));
      code.transferTo(out);
      out.putNextEntry(new JarEntry("META-INF/services/" + Backend.class.getName()));
      out.write(noisy.getBytes(UTF_8));
    }
    assertThat(availability()).containsEntry("noisy", true);
    Files.delete(jar);
  }

  @ParameterizedTest
  @CsvSource({
    "ortools-{linux*;darwin*},highs;cpsat;scip;colgen",
    "ortools-java*,cpsat;scip;colgen",
    "ojalgo*,ojalgo",
    "jna-[0-9]*,highs"
  })
  @ResourceLock(JARS)
  void withLibrariesMissingTheRestWork(String jars, String lost) throws Exception {
    List<Path> hidden = new ArrayList<>();
    try (DirectoryStream<Path> found =
        Files.newDirectoryStream(home.resolve("lib"), jars.replace(';', ','))) {
      found.forEach(hidden::add);
    }
    for (Path jar : hidden) {
      Files.move(jar, folder.resolve(jar.getFileName()));
    }
    try {
      FutureTask<Map<String, Boolean>> listing = new FutureTask<>(ArchiveIT::availability);
      new Thread(listing).start();
      Cli solve = opthash("solve 'my keys.csv' --buckets 2 --json");
      Map<String, Boolean> available = listing.get();
      assertThat(lost.split(";", -1))
          .allSatisfy(name -> assertThat(available).containsEntry(name, false));
      assertThat(solve.json().get("status").asText()).isEqualTo("OPTIMAL");
    } finally {
      for (Path jar : hidden) {
        Files.move(folder.resolve(jar.getFileName()), jar);
      }
    }
  }

  @Test
  void withoutATemporaryFolderTheNativeSolversSayWhyAndAutoDoesWithout() throws Exception {
    Map<String, String> environment = Map.of("JAVA_OPTS", "-Djava.io.tmpdir=absent");
    assertNativeSolversAreUnavailable(environment, "absent: no such folder");
    // The quick bounds leave a gap on these eight keys.
    Cli.run("generate", "groups", "--groups", 2, "-o", folder.resolve("points.csv")).text();
    Cli solve = opthash(environment, "solve points.csv --buckets 3 --lambda 0.5 --json");
    assertThat(solve.json().get("status").asText()).isEqualTo("OPTIMAL");
    assertThat(solve.text()).contains("dp,bcd,ojalgo");
  }

  @Test
  void aTemporaryFolderThatForbidsProgramsIsNamed() throws Exception {
    // Containers usually mount this one with noexec.
    Path memory = Path.of("/dev/shm");
    assumeTrue(Files.isWritable(memory));
    Path temporary = Files.createTempDirectory(memory, "opthash-test");
    Path program = Files.createFile(temporary.resolve("program"));
    try {
      assumeTrue(program.toFile().setExecutable(true) && !Files.isExecutable(program));
      assertNativeSolversAreUnavailable(
          Map.of("JAVA_OPTS", "-Djava.io.tmpdir=" + temporary), "noexec");
    } finally {
      Files.delete(program);
      Files.delete(temporary);
    }
  }

  private static void assertNativeSolversAreUnavailable(Map<String, String> environment, String why)
      throws Exception {
    assertThat(
            opthash(environment, "solvers --json")
                .json()
                .valueStream()
                .filter(backend -> !backend.get("available").asBoolean()))
        .allSatisfy(
            backend ->
                assertThat(backend.get("reason").asText()).contains(why, "-Djava.io.tmpdir="))
        .map(backend -> backend.get("name").asText())
        .containsExactlyInAnyOrder("colgen", "cpsat", "highs", "scip");
  }

  private static Map<String, Boolean> availability() throws Exception {
    return opthash("solvers --json")
        .json()
        .valueStream()
        .collect(
            Collectors.toMap(
                backend -> backend.get("name").asText(),
                backend -> backend.get("available").asBoolean()));
  }
}
