package dev.opthash.cli.studies;

import dev.opthash.cli.command.Action;
import dev.opthash.cli.output.Console;
import dev.opthash.cli.solving.SolutionView;
import dev.opthash.harness.SimulatedQueries;
import dev.opthash.harness.SyntheticGroups;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.harness.internal.report.TextTable;
import dev.opthash.learn.FinishedCounts;
import dev.opthash.learn.Packer;
import dev.opthash.learn.Prefix;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.TableInfo;
import dev.opthash.sketch.TopKey;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.Stage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "demo",
    description = "Solve, pack and count on generated input, on one screen.",
    footer = {"%nExample:", "  opthash demo"})
public final class DemoCommand implements Action {
  private static final String CHAIN = "dp,bcd,highs";

  // On this problem HiGHS beats the control, no-library. On many smaller ones the two tie.
  private static final int GROUPS = 9;
  private static final int BUCKETS = 200;

  private static final int TABLE_BYTES = 4_000;
  private static final int SKETCH_BYTES = 4_000;
  private static final int TOP = 3;

  @Option(names = "--seed", paramLabel = "S", description = "The input's seed (default: 0).")
  long seed;

  @Override
  public void run(Console console) {
    console.divertSolverOutput();
    solve(console);
    console.flush();
    List<String> log = new ArrayList<>();
    SimulatedQueries.generate(0.02, seed, (day, text) -> log.add(text));
    pack(console, log);
    console.flush();
    count(console, log);
    console.println("\nOn your own files: opthash solve, pack, count and top. Each has --help.");
  }

  private void solve(Console console) {
    Prefix keys = new Prefix(SyntheticGroups.FEATURES);
    SyntheticGroups.generate(
        GROUPS,
        0.5,
        seed,
        (inPrefix, group, key, features) -> {
          if (inPrefix) {
            keys.add(key, 1, features);
          }
        });
    Problem problem = keys.problem().buckets(BUCKETS).lambda(0.5).build();
    console.println(
        "1. SOLVE: put "
            + keys.size()
            + " keys into "
            + BUCKETS
            + " buckets, with the chain "
            + CHAIN);
    Solution solution =
        Solvers.chain(CHAIN)
            .solve(problem, SolveOptions.defaults().withTimeLimit(Duration.ofMinutes(1)));
    TextTable stages = new TextTable("Stage", ">Objective", ">Lower bound", "Stopped");
    for (Stage stage : solution.stages()) {
      stages.add(
          stage.solver(),
          Text.number(stage.objective()),
          Text.number(stage.lowerBound()),
          Text.words(stage.stopReason()));
    }
    show(
        console,
        stages
            + "\n"
            + solution.status()
            + ": the gap between the best scheme and the lower bound is "
            + Text.percent(solution.gap())
            + "."
            + solution.stages().stream()
                .flatMap(stage -> SolutionView.libraryWork(stage).stream())
                .map(work -> "\n" + work + ".\nThe rest was our own search.")
                .collect(Collectors.joining()));
  }

  private static void pack(Console console, List<String> log) {
    FinishedCounts counts = new FinishedCounts();
    log.forEach(counts::add);
    console.println(
        "\n2. PACK: the finished counts of "
            + Text.whole(counts.size())
            + " queries from a simulated search log");
    Packer packer = new Packer().withSolver(Solvers.chain("dp")).withFalsePositiveRate(1);
    TextTable tables = new TextTable("Table", ">Bytes", ">Bits a key", ">Average error");
    add(tables, "exact", packer.pack(counts).info());
    add(
        tables,
        "best in " + Text.bytes(TABLE_BYTES),
        packer.withMemory(TABLE_BYTES).pack(counts).info());
    show(console, tables + "\nThese hold no keys, so ask them only for keys that were packed.");
  }

  private static void add(TextTable tables, String name, TableInfo table) {
    tables.add(
        name,
        Text.whole(table.bytes()),
        Text.rough(8.0 * (double) table.bytes() / (double) table.keys()),
        Text.rough(table.averageError()));
  }

  private static void count(Console console, List<String> log) {
    Sketch sketch = Sketch.create(SKETCH_BYTES, TOP);
    log.forEach(sketch::update);
    console.println(
        "\n3. COUNT: that log's "
            + Text.whole(log.size())
            + " rows in "
            + Text.bytes(SKETCH_BYTES)
            + ", and list its top keys");
    TextTable top = new TextTable("Key", ">Estimate", ">True count");
    for (TopKey key : sketch.top(TOP)) {
      top.add(
          key.key(),
          Text.number(key.estimate()),
          Text.whole(Collections.frequency(log, key.key())));
    }
    show(console, top.toString());
  }

  private static void show(Console console, String lines) {
    console.print(lines.indent(3));
  }
}
