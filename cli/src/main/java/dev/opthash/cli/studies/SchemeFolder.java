package dev.opthash.cli.studies;

import dev.opthash.cli.input.InputException;
import dev.opthash.cli.output.CommandFailedException;
import dev.opthash.cli.output.Console;
import dev.opthash.cli.output.FileErrors;
import dev.opthash.cli.output.OutputChecks;
import dev.opthash.cli.output.Saver;
import dev.opthash.cli.solving.SchemeFile;
import dev.opthash.harness.Comparison;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.solver.Scheme;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Keeps each run's scheme in a file that is named after the run. */
final class SchemeFolder {
  /** Of an instance's name and of a solver's. Most file systems allow 255 bytes for the whole. */
  private static final int MAX_PART_LENGTH = 100;

  private final Console console;
  private final Path folder;
  private final StudyInstances instances;

  /** In lower case, since some file systems ignore case. */
  private final Set<String> used = new HashSet<>();

  private int unsaved;

  /** Makes the folder if it is missing, and refuses one that takes no files. */
  SchemeFolder(Console console, Path folder, StudyInstances instances) {
    this.console = console;
    this.folder = folder;
    this.instances = instances;
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (FileAlreadyExistsException notAFolder) {
      throw new InputException(folder + ": --schemes needs a folder, and this is a file");
    } catch (IOException failure) {
      throw new InputException(folder + ": " + FileErrors.cause(failure));
    }
    OutputChecks.checkFolderTakesFiles(folder, folder);
  }

  /**
   * Saves a scheme, and returns its file. If that fails it warns and returns an empty name, since
   * the study's other results are still worth having.
   */
  String keep(Comparison.Run run, Scheme scheme) {
    Path file = freeFile(run);
    try {
      Saver.save(console, file, SchemeFile.of(instances.tableOf(run.instance()), scheme)::write);
      return file.toString();
    } catch (CommandFailedException failure) {
      unsaved++;
      console.note("Warning: " + failure.getMessage());
      return "";
    }
  }

  /** An earlier study's scheme of the same name is replaced, and no other file is. */
  private Path freeFile(Comparison.Run run) {
    String solver = run.solver() + (run.formulation().isEmpty() ? "" : "_" + run.formulation());
    String stem = safe(run.instance()) + "_" + safe(solver) + "_seed" + run.seed();
    for (int copy = 1; ; copy++) {
      String name = stem + (copy == 1 ? "" : "_" + copy) + ".csv";
      Path file = folder.resolve(name);
      if (used.add(name.toLowerCase(Locale.ROOT))
          && (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)
              || (Files.isRegularFile(file) && SchemeFile.KIND.matches(file)))) {
        return file;
      }
    }
  }

  /** Only characters that every file system and shell takes, and no dot or dash at the start. */
  private static String safe(String name) {
    String safe = name.replace(',', '+').replaceAll("[^A-Za-z0-9.=+-]+|^[.=+-]+", "_");
    return safe.substring(0, Math.min(safe.length(), MAX_PART_LENGTH));
  }

  void requireAllSaved() {
    if (unsaved > 0) {
      throw new CommandFailedException(
          folder + ": " + Text.counted(unsaved, "scheme") + " could not be saved");
    }
  }
}
