package dev.opthash.cli;

import dev.opthash.cli.command.Action;
import dev.opthash.cli.output.Console;
import dev.opthash.cli.output.Shutdown;
import dev.opthash.cli.solving.RepeatedParameters;
import dev.opthash.harness.internal.logging.DebugLog;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.solver.internal.BadArgumentException;
import java.util.List;
import picocli.CommandLine;

/** The entry point: picks the command that the arguments name, and runs it. */
public final class Main {
  private static final int INTERRUPTED = 130;

  private Main() {}

  public static void main(String[] args) {
    System.exit(run(Console.ofProcess(), args));
  }

  /** Runs one command line and returns its exit code. */
  static int run(Console console, String... args) {
    int exitCode = exitCode(console, args);
    console.finish(exitCode);
    return exitCode;
  }

  private static int exitCode(Console console, String[] args) {
    RootFlags flags = new RootFlags();
    try {
      dispatch(console, flags, args);
      console.flush();
      return 0;
    } catch (Console.BrokenPipeException readerLeft) {
      return 0;
    } catch (Shutdown.InterruptedCommandException ctrlC) {
      return INTERRUPTED;
    } catch (RuntimeException | Error failure) {
      return ErrorReporter.report(console, failure, flags.verbose);
    }
  }

  private static void dispatch(Console console, RootFlags flags, String[] args) {
    if (args.length > 0 && args[0].equals("help")) {
      dispatch(
          console,
          flags,
          args.length > 1 ? new String[] {args[1], "--help"} : new String[] {"--help"});
      return;
    }
    // Describing a command takes picocli a while, so only the one in use is described.
    List<String> names = Commands.names();
    boolean known = args.length > 0 && names.contains(args[0]);
    CommandLine parser = Commands.parser(flags, known ? List.of(args[0]) : names);
    if (args.length > 0 && !known && !args[0].startsWith("-")) {
      throw new CommandLine.ParameterException(
          parser,
          "unknown command \"" + args[0] + "\"; the commands are " + String.join(", ", names));
    }
    List<CommandLine> parsed = parser.parseArgs(args).asCommandLineList();
    CommandLine last = parsed.get(parsed.size() - 1);
    if (parser.isVersionHelpRequested()) {
      console.println("opthash " + Main.class.getPackage().getImplementationVersion());
    } else if (parser.isUsageHelpRequested() || last.isUsageHelpRequested()) {
      console.print(last.getUsageMessage(CommandLine.Help.Ansi.OFF));
    } else if (last.getCommand() instanceof Action action) {
      RepeatedParameters.warn(console, last.getParseResult());
      if (flags.verbose) {
        runWithLog(console, action);
      } else {
        action.run(console);
      }
    } else {
      throw new BadArgumentException(
          "a command is needed\n" + last.getUsageMessage(CommandLine.Help.Ansi.OFF));
    }
  }

  /** Each line of the log starts with the seconds since the command began. */
  private static void runWithLog(Console console, Action action) {
    console.enableVerbose();
    long start = System.nanoTime();
    try (DebugLog unused =
        new DebugLog(
            line ->
                console.note(
                    "[" + Text.seconds((System.nanoTime() - start) / 1e9) + "] " + line))) {
      action.run(console);
    }
  }
}
