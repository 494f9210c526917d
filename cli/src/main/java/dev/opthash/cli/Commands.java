package dev.opthash.cli;

import dev.opthash.cli.command.Action;
import dev.opthash.cli.counting.CountCommand;
import dev.opthash.cli.counting.DecayCommand;
import dev.opthash.cli.counting.InspectCommand;
import dev.opthash.cli.counting.LearnCommand;
import dev.opthash.cli.counting.MergeCommand;
import dev.opthash.cli.counting.PackCommand;
import dev.opthash.cli.counting.QueryCommand;
import dev.opthash.cli.counting.ShardCommand;
import dev.opthash.cli.counting.TopCommand;
import dev.opthash.cli.counting.UpdateCommand;
import dev.opthash.cli.solving.ExportCommand;
import dev.opthash.cli.solving.SolveCommand;
import dev.opthash.cli.solving.SolversCommand;
import dev.opthash.cli.studies.CompareCommand;
import dev.opthash.cli.studies.DemoCommand;
import dev.opthash.cli.studies.EvaluateCommand;
import dev.opthash.cli.studies.ExperimentCommand;
import dev.opthash.cli.studies.GenerateCommand;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine;

/** The list of commands, and the parser that picocli builds from their annotations. */
final class Commands {
  /**
   * A command's name and class. Naming a class does not initialise it or load the libraries that it
   * uses, so a command costs the others next to nothing at start-up.
   */
  private record Listed(String name, Class<? extends Action> type) {}

  /** The commands of one job, under its heading in the help. */
  private record Job(String heading, List<Listed> commands) {}

  /** In the order of the help. To add a command, write its class and list it here. */
  private static final List<Job> JOBS =
      List.of(
          new Job(
              "Solve the optimal hashing problem",
              List.of(
                  new Listed("solve", SolveCommand.class),
                  new Listed("solvers", SolversCommand.class),
                  new Listed("compare", CompareCommand.class),
                  new Listed("export", ExportCommand.class))),
          new Job("Pack finished counts", List.of(new Listed("pack", PackCommand.class))),
          new Job(
              "Count a stream",
              List.of(
                  new Listed("top", TopCommand.class),
                  new Listed("count", CountCommand.class),
                  new Listed("learn", LearnCommand.class),
                  new Listed("update", UpdateCommand.class),
                  new Listed("decay", DecayCommand.class),
                  new Listed("merge", MergeCommand.class),
                  new Listed("shard", ShardCommand.class))),
          new Job(
              "Read a sketch or a table",
              List.of(
                  new Listed("query", QueryCommand.class),
                  new Listed("inspect", InspectCommand.class))),
          new Job(
              "Try and measure",
              List.of(
                  new Listed("demo", DemoCommand.class),
                  new Listed("evaluate", EvaluateCommand.class),
                  new Listed("generate", GenerateCommand.class),
                  new Listed("experiment", ExperimentCommand.class))));

  private static final List<Listed> ALL = all();

  private Commands() {}

  private static List<Listed> all() {
    List<Listed> all = new ArrayList<>();
    for (Job job : JOBS) {
      all.addAll(job.commands());
    }
    return all;
  }

  static List<String> names() {
    List<String> names = new ArrayList<>();
    for (Listed command : ALL) {
      names.add(command.name());
    }
    return names;
  }

  /** A parser for every command. */
  static CommandLine parser() {
    return parser(new RootFlags(), names());
  }

  /** A parser for the named commands alone. Each one adds to the time that picocli takes. */
  static CommandLine parser(RootFlags flags, List<String> names) {
    CommandLine parser = new CommandLine(flags);
    for (Listed command : ALL) {
      if (names.contains(command.name())) {
        parser.addSubcommand(command.name(), create(command.type()));
      }
    }
    if (names.size() == ALL.size()) {
      Map<String, CommandLine.IHelpSectionRenderer> sections = parser.getHelpSectionMap();
      sections.remove(CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING);
      sections.put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST, Commands::byJob);
    }
    // A key may start with @, and must not be read as a file of arguments.
    return parser
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpLongOptionsMaxWidth(24);
  }

  private static String byJob(CommandLine.Help help) {
    StringBuilder text = new StringBuilder();
    for (Job job : JOBS) {
      text.append('\n').append(job.heading()).append(":\n");
      for (Listed command : job.commands()) {
        String description =
            command.type().getAnnotation(CommandLine.Command.class).description()[0];
        text.append(String.format(Locale.ROOT, "  %-10s  %s\n", command.name(), description));
      }
    }
    return text.toString();
  }

  private static Action create(Class<? extends Action> type) {
    try {
      return type.getConstructor().newInstance();
    } catch (ReflectiveOperationException failure) {
      throw new IllegalStateException("cannot create " + type.getName(), failure);
    }
  }
}
