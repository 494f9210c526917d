package dev.opthash.harness.internal.report;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a reader needs to repeat a run: the command, versions, seeds and hardware.
 *
 * @param command empty if it is not known
 * @param solverLibraries names and versions that the backends gave. Those of the other libraries
 *     are read from the names of their jars.
 */
public record Environment(String command, List<String> solverLibraries, List<Long> seeds) {
  private static final Pattern LIBRARY =
      Pattern.compile("(ortools-java|ojalgo|datasketches-java|tribuo-core|hash4j)-(\\d.*)\\.jar");

  /** This version of opthash. */
  public static String version() {
    return Objects.requireNonNullElse(
        Environment.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  public List<String> libraries() {
    Stream<String> ofJars =
        jars()
            .map(jar -> LIBRARY.matcher(new File(jar).getName()))
            .filter(Matcher::matches)
            .map(name -> name.group(1) + " " + name.group(2))
            .sorted();
    return Stream.concat(solverLibraries.stream(), ofJars).distinct().toList();
  }

  Map<String, Object> facts() {
    Map<String, Object> facts = new LinkedHashMap<>();
    if (!command.isEmpty()) {
      facts.put("command", command);
    }
    facts.put("opthash", version());
    facts.put("libraries", libraries());
    facts.put("java", System.getProperty("java.vm.name") + " " + Runtime.version());
    facts.put("system", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
    facts.put("processor", processor());
    facts.put("cores", Runtime.getRuntime().availableProcessors());
    facts.put("heap", Text.bytes(Runtime.getRuntime().maxMemory()));
    facts.put("seeds", seeds);
    return facts;
  }

  /** The entries of the class path, and the locations of the modules that are in use. */
  private static Stream<String> jars() {
    return Stream.concat(
        Stream.of(System.getProperty("java.class.path", "").split(File.pathSeparator, -1)),
        ModuleLayer.boot().configuration().modules().stream()
            .flatMap(module -> module.reference().location().stream())
            .map(URI::toString));
  }

  private static String processor() {
    String fallback = Objects.requireNonNullElse(System.getenv("PROCESSOR_IDENTIFIER"), "unknown");
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return lines
          .filter(line -> line.startsWith("model name"))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst()
          .orElse(fallback);
    } catch (IOException notLinux) {
      return fallback;
    }
  }
}
