package dev.opthash.cli;

import dev.opthash.cli.input.InputException;
import dev.opthash.solver.internal.BadArgumentException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.InvalidPathException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The entry point: picks the command, and turns every failure into one line and an exit code. */
public final class Main {
  private static final int BAD_USAGE = 2;
  private static final int FAILURE = 1;

  static final List<String> COMMANDS =
      List.of(
          "demo",
          "learn",
          "update",
          "query",
          "inspect",
          "shard",
          "merge",
          "evaluate",
          "solve",
          "solvers",
          "export",
          "compare",
          "generate",
          "experiment");

  @Command(
      name = "opthash",
      description =
          "Learns how to hash a stream's keys, and estimates their counts in a few kilobytes.",
      synopsisSubcommandLabel = "COMMAND",
      footer = {
        "%nExamples:",
        "  opthash demo",
        "  opthash learn monday.txt --memory 120KB -o pages.sketch",
        "  opthash update pages.sketch tuesday.txt.gz",
        "  opthash query pages.sketch /index.html",
        "%nRun 'opthash COMMAND --help' for a command's options.",
        "Exit codes: 0 done, 2 bad usage or input, 1 anything else."
      })
  static final class Root {
    @Option(
        names = {"-h", "--help"},
        usageHelp = true,
        scope = CommandLine.ScopeType.INHERIT,
        description = "Show this help.")
    boolean help;

    @Option(
        names = {"-V", "--version"},
        versionHelp = true,
        description = "Show the version.")
    boolean version;

    @Option(
        names = "--verbose",
        scope = CommandLine.ScopeType.INHERIT,
        description = "If the command fails, show where in the code.")
    boolean verbose;
  }

  private Main() {}

  public static void main(String[] args) {
    System.exit(run(Console.ofProcess(), args));
  }

  static int run(Console console, String... args) {
    Root root = new Root();
    try {
      execute(console, root, args);
      console.flush();
      return 0;
    } catch (Console.ClosedPipe readerLeft) {
      return 0;
    } catch (CommandLine.ParameterException usage) {
      String command = usage.getCommandLine().getCommandSpec().qualifiedName();
      return fail(
          console, BAD_USAGE, usage.getMessage() + hint(usage) + "\nSee '" + command + " --help'.");
    } catch (InputException | BadArgumentException | InvalidPathException badInput) {
      return fail(console, BAD_USAGE, badInput.getMessage() + trace(root, badInput));
    } catch (Failure failure) {
      return fail(console, FAILURE, failure.getMessage() + trace(root, failure));
    } catch (OutOfMemoryError full) {
      return fail(
          console,
          FAILURE,
          "out of memory: use less input, or a larger heap, as in JAVA_OPTS=-Xmx8g"
              + trace(root, full));
    } catch (RuntimeException | Error bug) {
      return fail(
          console,
          FAILURE,
          "internal error: "
              + bug
              + "\nThis is a fault of opthash or of a plugin, not of your input."
              + (root.verbose ? trace(root, bug) : " Add --verbose for its trace."));
    } finally {
      console.finish();
    }
  }

  /** The stack trace on lines of its own if it was asked for, and else nothing. */
  private static String trace(Root root, Throwable failure) {
    if (!root.verbose) {
      return "";
    }
    StringWriter text = new StringWriter();
    failure.printStackTrace(new PrintWriter(text));
    return "\n" + text.toString().stripTrailing();
  }

  private static String hint(CommandLine.ParameterException usage) {
    if (!(usage instanceof CommandLine.UnmatchedArgumentException unmatched)) {
      return "";
    }
    String command = usage.getCommandLine().getCommandName();
    if (!unmatched.isUnknownOption()) {
      return command.equals("learn")
          ? "\nlearn reads one file; for several, pipe them in and name it -."
          : "";
    }
    return (unmatched.getSuggestions().isEmpty()
            ? ""
            : "\nDid you mean " + String.join(" or ", unmatched.getSuggestions()) + "?")
        + (command.equals("query") ? "\nA key that starts with - goes after --." : "");
  }

  private static int fail(Console console, int exitCode, @Nullable String message) {
    try {
      // What was answered before the failure still counts.
      console.flush();
    } catch (Console.ClosedPipe | Failure unwritable) {
      // The first failure is the one to tell.
    }
    console.note("opthash: " + message);
    return exitCode;
  }

  private static void execute(Console console, Root root, String[] args) {
    if (args.length > 0 && args[0].equals("help")) {
      execute(
          console,
          root,
          args.length > 1 ? new String[] {args[1], "--help"} : new String[] {"--help"});
      return;
    }
    // Describing a command takes picocli a while, so only the one in use is described.
    boolean known = args.length > 0 && COMMANDS.contains(args[0]);
    CommandLine parser = parser(root, known ? List.of(args[0]) : COMMANDS);
    if (args.length > 0 && !known && !args[0].startsWith("-")) {
      throw new CommandLine.ParameterException(
          parser,
          "unknown command \"" + args[0] + "\"; the commands are " + String.join(", ", COMMANDS));
    }
    List<CommandLine> parsed = parser.parseArgs(args).asCommandLineList();
    CommandLine last = parsed.get(parsed.size() - 1);
    if (parser.isVersionHelpRequested()) {
      console.println("opthash " + Main.class.getPackage().getImplementationVersion());
    } else if (parser.isUsageHelpRequested() || last.isUsageHelpRequested()) {
      console.print(last.getUsageMessage(CommandLine.Help.Ansi.OFF));
    } else if (last.getCommand() instanceof Action action) {
      action.run(console);
    } else {
      throw new BadArgumentException(
          "a command is needed\n" + last.getUsageMessage(CommandLine.Help.Ansi.OFF));
    }
  }

  static CommandLine parser(List<String> commands) {
    return parser(new Root(), commands);
  }

  private static CommandLine parser(Root root, List<String> commands) {
    CommandLine parser = new CommandLine(root);
    for (String name : commands) {
      parser.addSubcommand(name, command(name));
    }
    // A key may start with @, and must not be read as a file of arguments.
    return parser
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpLongOptionsMaxWidth(24);
  }

  private static Object command(String name) {
    return switch (name) {
      case "demo" -> new DemoCommand();
      case "learn" -> new LearnCommand();
      case "update" -> new UpdateCommand();
      case "query" -> new QueryCommand();
      case "inspect" -> new InspectCommand();
      case "evaluate" -> new EvaluateCommand();
      case "solve" -> new SolveCommand();
      case "solvers" -> new SolversCommand();
      case "export" -> new ExportCommand();
      case "shard" -> new ShardCommand();
      case "merge" -> new MergeCommand();
      case "compare" -> new CompareCommand();
      case "generate" -> new GenerateCommand();
      case "experiment" -> new ExperimentCommand();
      default -> throw new IllegalArgumentException(name);
    };
  }
}
