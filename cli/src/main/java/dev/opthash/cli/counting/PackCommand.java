package dev.opthash.cli.counting;

import dev.opthash.cli.command.Action;
import dev.opthash.cli.command.Inputs;
import dev.opthash.cli.input.InputException;
import dev.opthash.cli.input.InputOptions;
import dev.opthash.cli.input.Wanted;
import dev.opthash.cli.output.Console;
import dev.opthash.cli.output.ForceFlag;
import dev.opthash.cli.output.OutputChecks;
import dev.opthash.cli.output.OutputKind;
import dev.opthash.cli.solving.SchemeFile;
import dev.opthash.cli.solving.SolutionChecks;
import dev.opthash.cli.solving.SolutionView;
import dev.opthash.cli.solving.SolveMonitor;
import dev.opthash.harness.internal.report.Json;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.harness.internal.report.TextTable;
import dev.opthash.learn.FinishedCounts;
import dev.opthash.learn.Packer;
import dev.opthash.sketch.CountTable;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Status;
import dev.opthash.solver.internal.BadArgumentException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "pack",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Pack finished counts into a read-only table of a few bits a key.",
    footer = {
      "%nWith no size, the table is exact. It holds no keys, so an absent key may read as",
      "a count. If --memory is too small for an exact table, every absent key does,",
      "unless --false-positives is given.",
      "%nExamples:",
      "  opthash pack words.txt -o words.table",
      "  opthash pack monday.csv tuesday.csv --memory 30KB -o pages.table",
      "  opthash pack counts.csv --max-error 5%% --false-positives 1%% -o pages.table"
    })
public final class PackCommand implements Action {
  private static final String REQUIRED_VARIANTS =
      "pack poses medians and priced bits, and above 64 keys each distinct count once, with its"
          + " multiplicity; dp and bcd take all three";

  @Parameters(
      paramLabel = "COUNTS",
      description =
          "Files of one key a line, or CSV or TSV files of counts, which are added up (default:"
              + " standard input).")
  List<String> files = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "TABLE",
      description = "The file to write.")
  Path output = Path.of("");

  @Mixin ForceFlag force;

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Mixin PackerFlags flags;
  @Mixin InputOptions input;

  @Override
  public void run(Console console) {
    List<String> sources = Inputs.orStandardInput(files);
    checkFiles(sources);
    boolean tableOnStdout = OutputChecks.takesStandardOutput("-o", output, json);
    Optional<String> whyNoSolver = flags.whyNoSolver();
    if (whyNoSolver.isEmpty() || flags.chainFlag.isGiven()) {
      console.divertSolverOutput();
    }
    Packer packer = withScheme(console, flags.packer());
    FinishedCounts counts = read(console, sources);
    Packed packed =
        whyNoSolver.isEmpty()
            ? solveAndPack(console, packer, counts)
            : new Packed(packer.pack(counts), Optional.empty(), false);
    CountTable table = packed.table();
    SketchLock.replace(console, output, table.toBytes());
    console.note("Wrote " + output + ".");

    TableView view = new TableView(table.info());
    if (view.isExact() && packed.solution().isEmpty()) {
      whyNoSolver = whyNoSolver.or(() -> Optional.of("the exact table fits"));
    }
    if (flags.chainFlag.isGiven()) {
      whyNoSolver.ifPresent(why -> console.note("Note: --solver has no use, as " + why + "."));
    }
    if (json) {
      view.warnings().forEach(console::note);
      console.println(Json.of(fields(view, packed)));
    } else if (tableOnStdout) {
      console.note(text(view, packed, whyNoSolver));
    } else {
      console.println(text(view, packed, whyNoSolver));
    }
  }

  /** Finds what is wrong with any file's name, or with the reader's flags, before any is read. */
  private void checkFiles(List<String> sources) {
    input.check();
    List<String> inputs = new ArrayList<>(sources);
    if (flags.scheme != null) {
      inputs.add(flags.scheme);
    }
    if (Collections.frequency(inputs, "-") > 1) {
      throw new BadArgumentException("only one input can come from standard input");
    }
    force.check(output, OutputKind.TABLE, inputs.toArray(String[]::new));
  }

  private Packer withScheme(Console console, Packer packer) {
    if (flags.scheme == null) {
      return packer;
    }
    SchemeFile saved = SchemeFile.read(console, flags.scheme);
    return packer.withScheme(saved.keys(), saved.scheme());
  }

  private FinishedCounts read(Console console, List<String> sources) {
    for (String source : sources) {
      // A mistyped last name must not wait for all the files before it.
      if (!source.equals("-") && Files.notExists(Path.of(source))) {
        throw new InputException(source + ": no such file");
      }
    }
    FinishedCounts counts = new FinishedCounts();
    Inputs.forEachFile(
        console,
        sources,
        input,
        Wanted.COUNTS,
        rows ->
            Inputs.forEachRow(
                console,
                rows,
                row -> counts.add(row.keyBytes(), row.keyOffset(), row.keyLength(), row.count())));
    if (counts.size() == 0) {
      throw new InputException(
          sources.stream().map(Inputs::displayName).collect(Collectors.joining(", "))
              + (sources.size() == 1 ? ": it is" : ": they are")
              + " empty: there are no keys");
    }
    return counts;
  }

  /**
   * A table, and what the solver said of it.
   *
   * @param solution of the two that a table may blend, the one that is less sure to be optimal
   * @param cutShort whether the search over prices ended early; a scheme that is optimal for its
   *     price may then be far from the best for the memory, so its status and gap are not shown
   */
  private record Packed(CountTable table, Optional<Solution> solution, boolean cutShort) {}

  private Packed solveAndPack(Console console, Packer packer, FinishedCounts counts) {
    long start = System.nanoTime();
    List<Solution> solved = new ArrayList<>();
    SolveOptions options;
    CountTable table;
    try (SolveMonitor monitor = new SolveMonitor(console, flags.solverFlags.options())) {
      options = monitor.options();
      table =
          packer
              .withOptions(options)
              .withListener(SolutionChecks.collecting(console, solved, REQUIRED_VARIANTS))
              .pack(counts);
    }
    boolean interrupted = options.cancellation().isCancelled();
    boolean late = Duration.ofNanos(System.nanoTime() - start).compareTo(options.timeLimit()) > 0;
    boolean cutShort = table.info().largestError() > 0 && (interrupted || late);
    if (cutShort) {
      console.note(
          interrupted
              ? "Note: the search was interrupted, so a far better table may fit."
              : "Note: the time ran out, so a longer --time-limit may find a far better table.");
    }
    return new Packed(
        table, solved.stream().max(Comparator.comparingDouble(Solution::gap)), cutShort);
  }

  private static String text(TableView view, Packed packed, Optional<String> whyNoSolver) {
    TextTable facts = view.facts();
    facts.add(
        "Solver",
        packed
            .solution()
            .map(solution -> outcome(solution, packed.cutShort()))
            .or(() -> whyNoSolver.map(why -> "nothing was left to solve, as " + why))
            .orElse("none of its schemes was of use in these bytes"));
    return view.text(facts);
  }

  private static String outcome(Solution solution, boolean cutShort) {
    return SolutionView.chain(solution)
        + ": "
        + (cutShort
            ? Status.FEASIBLE + ", gap unknown, as the search was cut short"
            : solution.status() + ", gap " + Text.percent(solution.gap()));
  }

  private static Map<String, @Nullable Object> fields(TableView view, Packed packed) {
    Optional<Solution> solution = packed.solution();
    Map<String, @Nullable Object> fields = new LinkedHashMap<>(view.fields());
    fields.put("solver", solution.map(SolutionView::chain).orElse(null));
    fields.put(
        "status",
        solution.map(found -> packed.cutShort() ? Status.FEASIBLE : found.status()).orElse(null));
    fields.put("gap", packed.cutShort() ? null : solution.map(Solution::gap).orElse(null));
    return fields;
  }
}
