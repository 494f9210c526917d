package dev.opthash.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/**
 * What scripts may rely on, as one fact a line: commands, flags, their named values, and JSON
 * fields with their types. To record a new release's facts, run {@link #main} with a new file.
 */
final class Contract {
  /** Objects whose field names are data, such as the names of features or a backend's counts. */
  private static final Set<String> MAPS = Set.of("featureImportance", "statistics");

  private Contract() {}

  public static void main(String[] args) throws IOException {
    Set<String> facts = arguments();
    facts.addAll(jsonFields(Files.createTempDirectory("contract")));
    Files.write(Path.of(args[0]), facts);
  }

  static Set<String> arguments() {
    Set<String> facts = new TreeSet<>();
    CommandLine root = Commands.parser();
    describe("opthash", root.getCommandSpec(), facts);
    root.getSubcommands().forEach((name, sub) -> describe(name, sub.getCommandSpec(), facts));
    return facts;
  }

  private static void describe(String command, CommandSpec spec, Set<String> facts) {
    facts.add("command " + command);
    spec.options()
        .forEach(
            option -> {
              for (String name : option.names()) {
                describe(command + " " + name, option, facts);
              }
            });
    spec.positionalParameters()
        .forEach(operand -> describe(command + " #" + operand.index().min(), operand, facts));
  }

  private static void describe(String name, ArgSpec argument, Set<String> facts) {
    facts.add("argument " + name + (argument.arity().max() == 0 ? " is a switch" : " has a value"));
    if (argument.required()) {
      facts.add("required " + name);
    }
    if (argument.isMultiValue()) {
      facts.add("argument " + name + " repeats");
    }
    if (!argument.splitRegex().isEmpty()) {
      facts.add("argument " + name + " splits at " + argument.splitRegex());
    }
    for (Class<?> type : argument.auxiliaryTypes()) {
      for (Object value : type.isEnum() ? type.getEnumConstants() : new Object[0]) {
        facts.add("argument " + name + " takes " + value.toString().toLowerCase(Locale.ROOT));
      }
    }
  }

  /** Runs each command that prints JSON, on input that gives every field a value. */
  static Set<String> jsonFields(Path folder) throws IOException {
    Path keys = Files.writeString(folder.resolve("k.csv"), "key,count\na,1\nb,1\nc,10\nd,21\n");
    Path stream = Files.writeString(folder.resolve("s.txt"), "a\na\nb\nc\na\n".repeat(4));
    Path sketch = folder.resolve("s.sketch");
    Cli.run("learn", keys, "--memory", "1KB", "-o", sketch).text();
    Path table = folder.resolve("k.table");
    Object[][] runs = {
      {"pack", keys, "-o", table, "--json"},
      {"inspect", table, "--json"},
      {"top", stream, "--json"},
      {"evaluate", stream, "--finished", "--json"},
      {"solve", keys, "--buckets", 2, "--json"},
      {"solvers", "--json"},
      {"inspect", sketch, "--json"},
      {"evaluate", stream, "--memory", "1KB", "--json"},
      {"compare", keys, "--buckets", 4, "--solver", "dp", "--seeds", 1, "--json"},
      {"experiment", "dp-vs-bcd", "--json"}
    };
    Set<String> facts = new TreeSet<>();
    for (Object[] run : runs) {
      describe("json " + run[0] + " $", Cli.run(run).json(), facts);
    }
    return facts;
  }

  private static void describe(String path, JsonNode node, Set<String> facts) {
    if (node.isNull()) {
      return;
    }
    facts.add(path + " is " + node.getNodeType().name().toLowerCase(Locale.ROOT));
    if (node.isArray()) {
      node.forEach(element -> describe(path + "[]", element, facts));
    } else if (MAPS.stream().noneMatch(path::endsWith)) {
      node.forEachEntry((name, value) -> describe(path + "." + name, value, facts));
    }
  }
}
