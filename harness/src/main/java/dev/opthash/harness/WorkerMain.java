package dev.opthash.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.opthash.harness.internal.Json;
import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.Stage;
import dev.opthash.solver.Status;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.internal.BadArgumentException;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** The other JVM of a comparison. It reads a request a line, and answers each with marked lines. */
final class WorkerMain {
  /** Sets our lines apart from whatever native code prints. */
  static final String MARK = "@opthash ";

  @SuppressWarnings("ArrayRecordComponent")
  record Request(
      Entrant entrant,
      long[] counts,
      double[][] features,
      int buckets,
      double lambda,
      long limitMillis,
      int threads,
      double gap,
      long seed) {
    static Request of(Entrant entrant, Problem problem, SolveOptions options) {
      double[][] features = new double[problem.size()][problem.dimensions()];
      for (int key = 0; key < features.length; key++) {
        int row = key;
        Arrays.setAll(features[key], d -> problem.feature(row, d));
      }
      long millis =
          Math.max(
              1, Collections.min(List.of(options.timeLimit(), Duration.ofDays(365))).toMillis());
      return new Request(
          entrant,
          problem.counts(),
          features,
          problem.buckets(),
          problem.lambda(),
          millis,
          options.threads(),
          options.gap(),
          options.seed());
    }
  }

  /** JSON has no NaN, so a missing objective is -1. */
  record Answer(
      Comparison.Outcome outcome,
      double objective,
      double lowerBound,
      double seconds,
      boolean boundDropped,
      String note,
      List<Comparison.Point> trace) {}

  private WorkerMain() {}

  public static void main(String[] args) throws IOException {
    ProcessHandle.current()
        .parent()
        .ifPresent(parent -> parent.onExit().thenRun(() -> Runtime.getRuntime().halt(1)).isDone());
    PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), false, UTF_8);
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      out.write(
          ("\n" + MARK + Json.line(answer(Json.read(line, Request.class))) + "\n").getBytes(UTF_8));
      out.flush();
    }
    System.exit(0);
  }

  private static Answer answer(Request request) {
    List<Comparison.Point> trace = new ArrayList<>();
    SolveOptions options =
        SolveOptions.defaults()
            .withTimeLimit(Duration.ofMillis(request.limitMillis()))
            .withThreads(request.threads())
            .withGap(request.gap())
            .withSeed(request.seed())
            .withFormulation(
                request.entrant().formulation().equals("paper")
                    ? Formulation.PAPER
                    : Formulation.COMPACT)
            .withListener(
                at ->
                    record(
                        trace,
                        new Comparison.Point(
                            at.solver(),
                            at.seconds(),
                            orMissing(at.objective()),
                            at.lowerBound())));
    options = Entrant.withParameters(options, request.entrant().parameters());
    try {
      Problem problem =
          Problem.builder(request.counts())
              .features(request.features())
              .buckets(request.buckets())
              .lambda(request.lambda())
              .build();
      Solution solution = Solvers.chain(request.entrant().chain()).solve(problem, options);
      String notes =
          solution.stages().stream()
              .filter(
                  stage ->
                      !stage.note().isEmpty()
                          && !(stage.stopReason() == StopReason.SKIPPED
                              && solution.status() == Status.OPTIMAL))
              .map(stage -> stage.solver() + ": " + stage.note())
              .collect(Collectors.joining("; "));
      return new Answer(
          outcome(solution),
          orMissing(solution.objective()),
          solution.lowerBound(),
          solution.seconds(),
          solution.stages().stream().anyMatch(Stage::boundDropped),
          notes,
          trace);
    } catch (BadArgumentException refused) {
      return new Answer(
          Comparison.Outcome.FAILED,
          -1,
          0,
          0,
          false,
          String.valueOf(refused.getMessage()),
          List.of());
    }
  }

  /** Of bounds that creep up many times a second, only the latest is kept. */
  private static void record(List<Comparison.Point> trace, Comparison.Point point) {
    int size = trace.size();
    if (size >= 2
        && trace.get(size - 2).stage().equals(point.stage())
        && trace.get(size - 2).objective() == point.objective()
        && point.seconds() < 1.05 * trace.get(size - 2).seconds()) {
      trace.remove(size - 1);
    }
    trace.add(point);
  }

  private static double orMissing(double objective) {
    return Double.isFinite(objective) ? objective : -1;
  }

  private static Comparison.Outcome outcome(Solution solution) {
    if (solution.stages().stream().anyMatch(stage -> stage.stopReason() == StopReason.ABANDONED)) {
      return Comparison.Outcome.OVERRAN;
    }
    if (solution.stages().stream().anyMatch(stage -> stage.stopReason() == StopReason.FAILED)) {
      return Comparison.Outcome.FAILED;
    }
    return solution.stopReason() == StopReason.SKIPPED
        ? Comparison.Outcome.SKIPPED
        : Comparison.Outcome.valueOf(solution.status().name());
  }
}
