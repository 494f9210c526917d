package dev.opthash.harness.internal.compare;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.opthash.harness.internal.logging.DebugLog;
import dev.opthash.harness.internal.report.Json;
import dev.opthash.solver.Problem;
import dev.opthash.solver.internal.BadArgumentException;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;

/**
 * The main class of a worker JVM. It reads one request a line from standard input, and writes one
 * marked line with the result to standard output. Both are JSON.
 */
final class WorkerMain {
  /** Starts each line that holds a result, to set it apart from whatever native code prints. */
  static final String RESULT_MARK = "@opthash ";

  private WorkerMain() {}

  public static void main(String[] args) throws IOException {
    haltWhenParentExits();
    PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), false, UTF_8);
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      SolveRequest request = Json.read(line, SolveRequest.class);
      SolveResult result = request.logged() ? solveWithLog(request, out) : solve(request);
      // This JVM now waits while others run. It gives its memory back, and no garbage of this run
      // is collected during the next.
      System.gc();
      // The first line break ends any line that a backend left unfinished.
      out.write(("\n" + RESULT_MARK + Json.line(result) + "\n").getBytes(UTF_8));
      out.flush();
    }
    System.exit(0);
  }

  private static SolveResult solveWithLog(SolveRequest request, PrintStream out) {
    try (DebugLog unused = new DebugLog(out::println)) {
      return solve(request);
    }
  }

  private static SolveResult solve(SolveRequest request) {
    try {
      SolverConfiguration configuration = request.configuration();
      Problem problem = request.problem();
      SharedModel model = request.model();
      if (model == null) {
        return TracedSolve.run(configuration, problem, request.options());
      }
      return TracedSolve.run(
              model.solver(configuration.stages().get(0).name()),
              problem,
              model.applyTo(configuration.applyToOnlyStage(request.options()), problem))
          .timedByLibrary();
    } catch (BadArgumentException refused) {
      return SolveResult.aborted(RunOutcome.FAILED, 0, String.valueOf(refused.getMessage()));
    }
  }

  /**
   * A parent that is killed cannot end its worker, which might be in the middle of a long solve.
   */
  @SuppressWarnings("FutureReturnValueIgnored")
  private static void haltWhenParentExits() {
    ProcessHandle.current()
        .parent()
        .ifPresent(parent -> parent.onExit().thenRun(() -> Runtime.getRuntime().halt(1)));
  }
}
