package dev.opthash.cli.output;

import dev.opthash.cli.input.InputException;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/**
 * Guards the files that an output could replace by a slip. In {@code count -o *.log}, the shell
 * makes the first log the output.
 */
public final class ForceFlag {
  @Option(names = "--force", description = "Replace the output even if it is another kind of file.")
  boolean force;

  /**
   * Does {@link OutputChecks#check}, and then refuses to replace a file that is neither empty nor
   * of this kind. Call it before taking the file's lock, which reading the file would release.
   */
  public void check(Path output, OutputKind kind, String... inputs) {
    OutputChecks.check(output, inputs);
    if (force
        || !OutputChecks.isExistingFile(output)
        || output.toFile().length() == 0
        || kind.matches(output)) {
      return;
    }
    String found =
        OutputKind.SKETCH.matches(output)
            ? "a sketch, "
            : OutputKind.TABLE.matches(output) ? "a packed table, which is read-only, and " : "";
    throw new InputException(
        output
            + ": it is "
            + found
            + "not "
            + kind.name()
            + ", and what it holds would be lost; name another output, delete it first, or give"
            + " --force");
  }
}
