package dev.opthash.examples;

import dev.opthash.solver.Capability;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.milp.MilpBackend;
import dev.opthash.solver.milp.MilpModel;
import dev.opthash.solver.milp.MilpSearch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * CBC, as the program {@code cbc} on the path. It shows how a command-line solver becomes a backend
 * through the API alone: write the model, run the program, and read its solution and its bound.
 */
public final class CbcBackend extends MilpBackend {
  private static final long POLL_MILLIS = 10;

  /** How long after the limit CBC may take to write its solution. A chain waits twice as long. */
  private static final double GRACE_SECONDS = 0.6;

  /** CBC prints a bound only if it stops short of a proof, and rounds it to three decimals. */
  private static final Pattern BOUND = Pattern.compile("(?m)^Lower bound: +(\\S+)");

  private static final double BOUND_ROUNDING = 0.0005;

  /** For {@link java.util.ServiceLoader}. */
  public CbcBackend() {}

  @Override
  public String name() {
    return "cbc";
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of(Capability.WARM_START, Capability.PROOF, Capability.GAP, Capability.FORMULATION);
  }

  @Override
  public void load() throws IOException, InterruptedException {
    new ProcessBuilder("cbc", "quit")
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start()
        .waitFor();
  }

  @Override
  protected StopReason solve(MilpSearch search) {
    try {
      Path folder = Files.createTempDirectory("cbc");
      try {
        return solve(search, folder);
      } finally {
        for (String file : List.of("model.mps", "start", "solution", "log", "")) {
          Files.deleteIfExists(folder.resolve(file));
        }
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    } catch (InterruptedException interruption) {
      Thread.currentThread().interrupt();
      return StopReason.CANCELLED;
    }
  }

  private static StopReason solve(MilpSearch search, Path folder)
      throws IOException, InterruptedException {
    MilpModel model = search.model();
    SolveContext context = search.context();
    try (Writer out = Files.newBufferedWriter(folder.resolve("model.mps"))) {
      model.writeMps(out);
    }
    // By default CBC ignores any gain below 1e-5, which would spoil its bound.
    List<String> command =
        new ArrayList<>(List.of("cbc", "model.mps", "increment", "0", "timeMode", "elapsed"));
    Collections.addAll(command, "seconds", Double.toString(context.secondsLeft()));
    Collections.addAll(command, "ratioGap", Double.toString(search.gap()));
    if (search.start().isPresent()) {
      double[] start = search.start().get();
      Files.write(
          folder.resolve("start"),
          IntStream.range(0, start.length)
              .filter(variable -> model.kind(variable) == MilpModel.Kind.BINARY)
              .mapToObj(variable -> variable + " " + model.name(variable) + " " + start[variable])
              .toList());
      Collections.addAll(command, "mipStart", "start");
    }
    Collections.addAll(command, "solve", "solution", "solution");
    return run(command, folder, context) ? report(search, folder) : context.interruption();
  }

  /** Whether the program ended by itself. */
  private static boolean run(List<String> command, Path folder, SolveContext context)
      throws IOException, InterruptedException {
    double end = context.secondsElapsed() + context.secondsLeft() + GRACE_SECONDS;
    Process cbc =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    try {
      while (!cbc.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        if (context.secondsLeft() > 0 ? context.shouldStop() : context.secondsElapsed() > end) {
          return false;
        }
      }
      return true;
    } finally {
      cbc.destroyForcibly().waitFor();
    }
  }

  /**
   * The file has a line with the status, and then the number, name and value of each variable that
   * is not 0.
   */
  private static StopReason report(MilpSearch search, Path folder) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("solution"));
    String status = lines.get(0);
    boolean optimal = status.startsWith("Optimal");
    if (!optimal && !status.startsWith("Stopped on time") && search.context().secondsLeft() > 0) {
      search.context().note("CBC says: " + status);
      return StopReason.FAILED;
    }
    if (optimal || status.startsWith("Stopped on time - ")) {
      double[] values = new double[search.model().variables()];
      for (String line : lines.subList(1, lines.size())) {
        String[] words = line.replace("**", "").strip().split(" +", -1);
        values[Integer.parseInt(words[0])] = Double.parseDouble(words[2]);
      }
      double objective = search.offer(values);
      Matcher bound = BOUND.matcher(Files.readString(folder.resolve("log")));
      if (optimal) {
        search.bound(objective * (1 - search.gap()));
      } else if (bound.find()) {
        search.bound(Double.parseDouble(bound.group(1)) - BOUND_ROUNDING);
      }
    }
    return optimal ? StopReason.COMPLETED : search.context().interruption();
  }
}
