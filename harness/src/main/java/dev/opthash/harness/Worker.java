package dev.opthash.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.opthash.harness.internal.Json;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveOptions;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs one entrant in another JVM, which is warmed up first and replaced after any mishap. */
final class Worker implements AutoCloseable {
  /** For the JVM's start, a large problem's transfer, and the front door's grace. */
  private static final long SPARE_MILLIS = 15_000;

  private static final Duration WARM_UP = Duration.ofMillis(700);

  private final Entrant entrant;
  private @Nullable Process process;

  /** The last that the process printed beside its answers, which may say why it died. */
  private volatile String lastWords = "";

  Worker(Entrant entrant) {
    this.entrant = entrant;
  }

  /**
   * A run, with what the published record has no place for.
   *
   * @param boundDropped whether a stage claimed a bound above a scheme of the same run
   */
  record Result(Comparison.Run run, boolean boundDropped) {}

  Result run(String instance, Problem problem, SolveOptions options) {
    if (process == null) {
      ask(WorkerMain.Request.of(entrant, warmUpProblem(problem), options.withTimeLimit(WARM_UP)));
    }
    WorkerMain.Answer answer = ask(WorkerMain.Request.of(entrant, problem, options));
    List<Comparison.Point> trace =
        answer.trace().stream()
            .map(
                at ->
                    new Comparison.Point(
                        at.stage(), at.seconds(), orNaN(at.objective()), at.lowerBound()))
            .toList();
    double objective = orNaN(answer.objective());
    double toBest =
        trace.stream()
            .filter(at -> at.objective() <= objective * (1 + 1e-9))
            .mapToDouble(Comparison.Point::seconds)
            .findFirst()
            .orElse(Double.NaN);
    double toProof = answer.outcome() == Comparison.Outcome.OPTIMAL ? answer.seconds() : Double.NaN;
    Comparison.Run run =
        new Comparison.Run(
            instance,
            entrant.chain(),
            entrant.formulation(),
            options.seed(),
            answer.outcome(),
            objective,
            Double.isNaN(objective) ? Double.NaN : answer.lowerBound(),
            Double.NaN,
            answer.seconds(),
            toBest,
            toProof,
            answer.note(),
            trace);
    return new Result(run, answer.boundDropped());
  }

  private static double orNaN(double objective) {
    return objective < 0 ? Double.NaN : objective;
  }

  /** Small enough for every backend to take, and hard enough to make it work. */
  private static Problem warmUpProblem(Problem like) {
    Random random = new Random(0);
    double[][] features =
        Stream.generate(() -> random.doubles(2, 0, 4).toArray()).limit(12).toArray(double[][]::new);
    return Problem.builder(random.longs(features.length, 1, 60).toArray())
        .features(features)
        .buckets(3)
        .lambda(like.lambda())
        .build();
  }

  private WorkerMain.Answer ask(WorkerMain.Request request) {
    long start = System.nanoTime();
    Process running = process == null ? start() : process;
    process = running;
    FutureTask<WorkerMain.Answer> exchange = new FutureTask<>(() -> exchange(running, request));
    Thread thread = new Thread(exchange, "opthash-worker");
    thread.setDaemon(true);
    thread.start();
    WorkerMain.Answer answer;
    try {
      answer = exchange.get(request.limitMillis() + SPARE_MILLIS, TimeUnit.MILLISECONDS);
    } catch (TimeoutException hung) {
      answer =
          mishap(Comparison.Outcome.OVERRAN, "its process did not answer, and was ended", start);
    } catch (ExecutionException died) {
      close();
      answer =
          mishap(
              Comparison.Outcome.CRASHED,
              "its process died with exit code " + running.exitValue() + lastWords,
              start);
    } catch (InterruptedException interruption) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("the comparison was interrupted", interruption);
    }
    if (EnumSet.of(Comparison.Outcome.OVERRAN, Comparison.Outcome.FAILED)
        .contains(answer.outcome())) {
      close();
    }
    return answer;
  }

  private static WorkerMain.Answer mishap(Comparison.Outcome outcome, String note, long start) {
    return new WorkerMain.Answer(
        outcome, -1, 0, (System.nanoTime() - start) / 1e9, false, note, List.of());
  }

  private WorkerMain.Answer exchange(Process running, WorkerMain.Request request)
      throws IOException {
    running.outputWriter(UTF_8).append(Json.line(request)).append('\n').flush();
    lastWords = "";
    BufferedReader lines = running.inputReader(UTF_8);
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      if (line.startsWith(WorkerMain.MARK)) {
        return Json.read(line.substring(WorkerMain.MARK.length()), WorkerMain.Answer.class);
      }
      lastWords = line.isBlank() || line.startsWith("\t") ? lastWords : ", after printing: " + line;
    }
    throw new IOException("the worker's output ended");
  }

  private static List<String> command() {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    // Backends read properties, such as where libraries and licences lie. Remote management is
    // left out, as its port is taken.
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(flag -> flag.startsWith("-D") && !flag.startsWith("-Dcom.sun.management."))
        .forEach(command::add);
    Collections.addAll(
        command,
        "-Djava.io.tmpdir=" + System.getProperty("java.io.tmpdir"),
        "-Xmx" + Runtime.getRuntime().maxMemory() / 1024 + "k",
        "--enable-native-access=ALL-UNNAMED",
        // A crash is reported as an outcome, and must leave no files in the user's folder.
        "-XX:+SuppressFatalErrorMessage",
        "-XX:-CreateCoredumpOnCrash",
        "-XX:-UsePerfData",
        "-cp",
        System.getProperty("java.class.path"),
        WorkerMain.class.getName());
    return command;
  }

  private static Process start() {
    try {
      return new ProcessBuilder(command()).redirectErrorStream(true).start();
    } catch (IOException failure) {
      throw new UncheckedIOException("cannot start a JVM for the runs", failure);
    }
  }

  /** Asks first, so that native libraries' temporary files are removed. */
  @Override
  public void close() {
    Process running = process;
    process = null;
    if (running != null) {
      running.destroy();
      running
          .onExit()
          .completeOnTimeout(running, 2, TimeUnit.SECONDS)
          .join()
          .destroyForcibly()
          .onExit()
          .join();
    }
  }
}
