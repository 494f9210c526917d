package dev.opthash.cli.solving;

import dev.opthash.cli.command.Action;
import dev.opthash.cli.output.Console;
import dev.opthash.harness.internal.report.Json;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.harness.internal.report.TextTable;
import dev.opthash.solver.BackendInfo;
import dev.opthash.solver.Solvers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "solvers",
    description = "List the backends, and what each can do.",
    footer = {"%nExamples:", "  opthash solvers", "  opthash solvers --json"})
public final class SolversCommand implements Action {
  @Option(names = "--json", description = "Print a JSON list.")
  boolean json;

  @Override
  public void run(Console console) {
    console.divertSolverOutput();
    List<BackendInfo> backends = Solvers.list();
    console.println(
        json ? Json.of(backends.stream().map(SolversCommand::fields).toList()) : text(backends));
  }

  private static Map<String, Object> fields(BackendInfo backend) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("name", backend.name());
    fields.put("available", backend.available());
    backend.unavailableReason().ifPresent(reason -> fields.put("reason", reason));
    fields.put("description", backend.description());
    fields.put("capabilities", new TreeSet<>(backend.capabilities()));
    fields.put("variants", new TreeSet<>(backend.variants()));
    fields.put("parameters", new TreeMap<>(backend.parameters()));
    return fields;
  }

  private static String text(List<BackendInfo> backends) {
    TextTable table = TextTable.withoutHeadings();
    table.add("auto", "the default: chains those below to suit the problem");
    Map<String, String> parameters = new TreeMap<>();
    for (BackendInfo backend : backends) {
      table.add(
          backend.name(),
          backend
              .unavailableReason()
              .map(reason -> "UNAVAILABLE: " + reason)
              .orElse(backend.description()));
      if (backend.available()) {
        addList(table, "has", backend.capabilities());
        addList(table, "takes", backend.variants());
      }
      parameters.putAll(backend.parameters());
    }
    TextTable settings = new TextTable("--param", "Meaning");
    parameters.forEach(settings::add);
    return table + (parameters.isEmpty() ? "" : "\n\n" + settings);
  }

  private static <E extends Enum<E>> void addList(TextTable table, String verb, Set<E> items) {
    if (!items.isEmpty()) {
      table.add(
          "",
          items.stream()
              .sorted()
              .map(Text::words)
              .collect(Collectors.joining(", ", "  " + verb + ": ", "")));
    }
  }
}
