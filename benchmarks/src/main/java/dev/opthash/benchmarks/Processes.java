package dev.opthash.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** Times whole processes in a temporary folder, which it deletes when it is closed. */
final class Processes implements AutoCloseable {
  static final String OPTHASH = Path.of(System.getProperty("opthash.root"), "opthash").toString();
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private final Path folder = Files.createTempDirectory("opthash-benchmarks");

  Processes() throws IOException {}

  Path file(String name) {
    return folder.resolve(name);
  }

  /**
   * The median seconds of each command. They take turns, so that a machine's drift hits all alike.
   */
  double[] inTurns(int runs, String javaOptions, String[]... commands)
      throws IOException, InterruptedException {
    List<DescriptiveStatistics> times =
        Stream.generate(DescriptiveStatistics::new).limit(commands.length).toList();
    for (int run = 0; run < runs * commands.length; run++) {
      int turn = run % commands.length;
      times.get(turn).addValue(seconds(javaOptions, commands[turn]));
    }
    return times.stream().mapToDouble(each -> each.getPercentile(50)).toArray();
  }

  /** The time of one run, which must succeed. */
  double seconds(String javaOptions, String... command) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(file("output").toFile())
            .redirectError(file("errors").toFile());
    builder.environment().put("JAVA_OPTS", javaOptions);
    long start = System.nanoTime();
    if (builder.start().waitFor() != 0) {
      throw new IOException(
          String.join(" ", command) + " failed: " + Files.readString(file("errors")));
    }
    return (System.nanoTime() - start) / 1e9;
  }

  /** What one run prints on standard output. */
  String output(String javaOptions, String... command) throws IOException, InterruptedException {
    seconds(javaOptions, command);
    return Files.readString(file("output"));
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      files.forEach(file -> file.toFile().delete());
    }
    Files.delete(folder);
  }
}
