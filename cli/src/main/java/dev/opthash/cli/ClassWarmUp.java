package dev.opthash.cli;

import dev.opthash.cli.output.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Runs the main commands once, so that the launcher can archive their classes for a quick start.
 */
public final class ClassWarmUp {
  private ClassWarmUp() {}

  public static void main(String[] args) throws IOException {
    run(Console::ofProcess);
  }

  /** Runs every command, even after one has failed, and returns the highest exit code. */
  static int run(Supplier<Console> console) throws IOException {
    Path keys = Files.createTempFile("opthash", ".txt");
    Path sketch = Files.createTempFile("opthash", ".sketch");
    Path table = Files.createTempFile("opthash", ".table");
    Path log = Files.createTempFile("opthash", ".log");
    int worst = 0;
    try {
      // The lines are enough to be parsed ahead.
      Files.writeString(log, "{\"req\":{\"path\":\"/\"}}\n".repeat(20_000));
      Files.write(keys, IntStream.range(1, 3000).mapToObj(row -> "key " + 3000 / row).toList());
      String stream = keys.toString();
      String file = sketch.toString();
      for (String[] command :
          new String[][] {
            {
              "learn",
              stream,
              "--memory",
              "400",
              "--mode",
              "static",
              "--solver",
              "dp,bcd",
              "-o",
              file
            },
            {"query", file, "key 1"},
            // The rows are enough to start the counting thread.
            {
              "count", stream, stream, stream, stream, stream, stream, "--memory", "9KB", "-o", file
            },
            {"learn", stream, "--memory", "9KB", "-o", file},
            {"update", file, stream},
            {"query", file, "key 1", "--keys", stream},
            {"inspect", file},
            {"decay", file, "--factor", "0.5"},
            {"top", stream, "-n", "1"},
            {"top", log.toString(), "--key", "req.path"},
            {"top", log.toString(), "--quoted", "--field", "1"},
            {"pack", stream, "-o", table.toString()},
            {"query", table.toString(), "key 1"}
          }) {
        worst = Math.max(worst, Main.run(console.get(), command));
      }
    } finally {
      Files.delete(keys);
      Files.delete(log);
      Files.delete(sketch);
      Files.delete(table);
    }
    return worst;
  }
}
