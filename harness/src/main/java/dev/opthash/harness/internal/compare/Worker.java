package dev.opthash.harness.internal.compare;

import static java.lang.System.Logger.Level.DEBUG;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.opthash.harness.internal.report.Json;
import dev.opthash.solver.Cancellation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveOptions;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs one solver configuration in a JVM of its own, so that a crash in native code or a backend
 * that ignores its time limit cannot harm other runs.
 *
 * <p>The JVM is started on the first solve and warmed up on a small problem, so that timings leave
 * out class loading and the unpacking of libraries. After a run that crashes, fails or overruns, it
 * is ended, and the next solve starts a new one.
 *
 * <p>If this class's logger takes the level DEBUG, the JVM logs each solve but the warm-up, and all
 * that it prints is passed on to that logger.
 */
public final class Worker implements SolveRunner {
  private static final System.Logger LOG = System.getLogger(Worker.class.getName());

  /**
   * How long after the time limit a worker is given up. It covers the JVM's start, the transfer of
   * a large problem, and the time that a chain waits for a stage to stop.
   */
  private static final long GRACE_MILLIS = 15_000;

  /** The exit codes of a process that Ctrl-C, a closed terminal or kill has ended. */
  private static final Set<Integer> SIGNALLED = Set.of(129, 130, 143);

  /** How long the same signal may take to cancel the comparison in this process. */
  private static final Duration SIGNAL_DELAY = Duration.ofSeconds(2);

  private static final Duration WARM_UP = Duration.ofMillis(700);

  private final SolverConfiguration configuration;
  private @Nullable Process process;

  /** The last line that the process printed apart from results, which may say why it died. */
  private volatile @Nullable String lastOutput;

  public Worker(SolverConfiguration configuration) {
    this.configuration = configuration;
  }

  @Override
  public SolveResult solve(Problem problem, SolveOptions options) {
    return solve(problem, options, null);
  }

  /**
   * With a model, the configuration's one library solves just that.
   *
   * @throws CancellationException if the options' cancellation is asked for before the solve ends
   */
  SolveResult solve(Problem problem, SolveOptions options, @Nullable SharedModel model) {
    if (process == null) {
      send(
          SolveRequest.of(
              configuration, warmUpProblem(problem), options.withTimeLimit(WARM_UP), null, false),
          options.cancellation());
    }
    return send(
        SolveRequest.of(configuration, problem, options, model, LOG.isLoggable(DEBUG)),
        options.cancellation());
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

  /**
   * Sends a request, and waits for its result until the time limit and the grace period are over.
   */
  private SolveResult send(SolveRequest request, Cancellation cancellation) {
    long start = System.nanoTime();
    Process running = process == null ? start() : process;
    process = running;
    SolveResult result;
    try {
      // A read from a pipe cannot time out, so another thread does it.
      result =
          Background.await(
              () -> exchange(running, request), request.limitMillis() + GRACE_MILLIS, cancellation);
    } catch (TimeoutException hung) {
      result =
          SolveResult.aborted(
              RunOutcome.OVERRAN, secondsSince(start), "its process did not answer, and was ended");
    } catch (ExecutionException died) {
      close();
      if (SIGNALLED.contains(running.exitValue())) {
        throwIfCancelledSoon(cancellation);
      }
      String printed = lastOutput == null ? "" : ", after printing: " + lastOutput;
      result =
          SolveResult.aborted(
              RunOutcome.CRASHED,
              secondsSince(start),
              "its process died with exit code " + running.exitValue() + printed);
    }
    if (result.outcome() == RunOutcome.OVERRAN || result.outcome() == RunOutcome.FAILED) {
      close();
    }
    return result;
  }

  /** Ctrl-C at a terminal reaches the workers too, and one that it ends has not crashed. */
  private static void throwIfCancelledSoon(Cancellation cancellation) {
    long start = System.nanoTime();
    while (!cancellation.isCancelled() && System.nanoTime() - start < SIGNAL_DELAY.toNanos()) {
      LockSupport.parkNanos(10_000_000);
    }
    if (cancellation.isCancelled()) {
      throw new CancellationException();
    }
  }

  private static double secondsSince(long startNanos) {
    return (System.nanoTime() - startNanos) / 1e9;
  }

  private SolveResult exchange(Process running, SolveRequest request) throws IOException {
    running.outputWriter(UTF_8).append(Json.line(request)).append('\n').flush();
    lastOutput = null;
    BufferedReader lines = running.inputReader(UTF_8);
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      if (line.startsWith(WorkerMain.RESULT_MARK)) {
        return Json.read(line.substring(WorkerMain.RESULT_MARK.length()), SolveResult.class);
      }
      if (!line.isBlank()) {
        LOG.log(DEBUG, line);
      }
      // A stack trace's frames start with a tab, and say less than the message above them.
      if (!line.isBlank() && !line.startsWith("\t")) {
        lastOutput = line;
      }
    }
    throw new IOException("the worker's output ended");
  }

  private static Process start() {
    try {
      return new ProcessBuilder(WorkerCommand.arguments()).redirectErrorStream(true).start();
    } catch (IOException failure) {
      throw new UncheckedIOException("cannot start a JVM for the runs", failure);
    }
  }

  /**
   * Asks the JVM to exit, which lets it remove native libraries' temporary files, and kills it if
   * it has not done so in two seconds.
   */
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
