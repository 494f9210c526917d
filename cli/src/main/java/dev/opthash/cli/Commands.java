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
import dev.opthash.cli.solving.CheckCommand;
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
  private record Entry(String name, Class<? extends Action> type) {}

  /** The commands of one job, under its heading in the help. */
  private record Job(String heading, List<Entry> commands) {}

  /** In the order of the help. To add a command, write its class and list it here. */
  private static final List<Job> JOBS =
      List.of(
          new Job(
              "Solve the optimal hashing problem",
              List.of(
                  new Entry("solve", SolveCommand.class),
                  new Entry("solvers", SolversCommand.class),
                  new Entry("compare", CompareCommand.class),
                  new Entry("export", ExportCommand.class),
                  new Entry("check", CheckCommand.class))),
          new Job("Pack finished counts", List.of(new Entry("pack", PackCommand.class))),
          new Job(
              "Count a stream",
              List.of(
                  new Entry("top", TopCommand.class),
                  new Entry("count", CountCommand.class),
                  new Entry("learn", LearnCommand.class),
                  new Entry("update", UpdateCommand.class),
                  new Entry("decay", DecayCommand.class),
                  new Entry("merge", MergeCommand.class),
                  new Entry("shard", ShardCommand.class))),
          new Job(
              "Read a sketch or a table",
              List.of(
                  new Entry("query", QueryCommand.class),
                  new Entry("inspect", InspectCommand.class))),
          new Job(
              "Try and measure",
              List.of(
                  new Entry("demo", DemoCommand.class),
                  new Entry("evaluate", EvaluateCommand.class),
                  new Entry("generate", GenerateCommand.class),
                  new Entry("experiment", ExperimentCommand.class))));

  private static final List<Entry> ALL = all();

  private Commands() {}

  private static List<Entry> all() {
    List<Entry> all = new ArrayList<>();
    for (Job job : JOBS) {
      all.addAll(job.commands());
    }
    return all;
  }

  static List<String> names() {
    List<String> names = new ArrayList<>();
    for (Entry command : ALL) {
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
    for (Entry command : ALL) {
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
      for (Entry command : job.commands()) {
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
