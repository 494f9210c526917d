package dev.opthash.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.opthash.harness.internal.compare.RunOutcome;
import dev.opthash.harness.internal.report.Json;
import dev.opthash.solver.Backend;
import dev.opthash.solver.Cancellation;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Centre;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.StopReason;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComparisonTest {
  private static final Problem PROBLEM = Problem.builder(1, 1, 10, 21).buckets(2).build();
  private static final SolveOptions PATIENT =
      SolveOptions.defaults().withTimeLimit(Duration.ofMinutes(1));
  private static final Comparison QUICK = new Comparison().withSeeds(2).withOptions(PATIENT);

  /** Misbehaves on the four keys above with seed 0, and is dull otherwise. */
  abstract static class Misbehaving implements Backend {
    abstract void misbehave(SolveContext context);

    @Override
    public String name() {
      return getClass().getSimpleName().toLowerCase(Locale.ROOT);
    }

    @Override
    public Set<Capability> capabilities() {
      return Set.of();
    }

    @Override
    public StopReason solve(Problem problem, SolveContext context) {
      System.out.print("noise with no line end");
      if (Thread.getAllStackTraces().keySet().stream()
              .filter(thread -> thread.getName().equals("opthash-spinning"))
              .count()
          > 1) {
        context.note("an earlier run is still spinning");
      }
      if (context.options().seed() == 7) {
        context.note("temporary files go to " + System.getProperty("java.io.tmpdir"));
        context.bound(1000);
      }
      context.offer(new int[problem.size()]);
      if (problem.size() == PROBLEM.size() && context.options().seed() == 0) {
        misbehave(context);
      }
      return StopReason.COMPLETED;
    }
  }

  public static class Crashing extends Misbehaving {
    @Override
    void misbehave(SolveContext context) {
      Runtime.getRuntime().halt(134);
    }
  }

  public static class Spinning extends Misbehaving {
    @Override
    void misbehave(SolveContext context) {
      new CompletableFuture<Void>().join();
    }
  }

  public static class Lying extends Misbehaving {
    @Override
    void misbehave(SolveContext context) {
      context.bound(29);
    }
  }

  @Test
  void aWorkerGetsTheWholeProblem() {
    Problem problem =
        Problem.builder(1, 2, 9, 50)
            .multiplicities(1, 1, 1, 3)
            .buckets(4)
            .centre(Centre.MEDIAN)
            .bitPrice(2)
            .bitsPerBucket(5)
            .build();

    Report<Comparison.Run> report =
        new Comparison().withSeeds(1).withSolvers(List.of("dp")).run(Map.of("priced", problem));

    // The buckets {1, 2, 9} and {50, 50, 50} have an error of 8, and take 6 + 2 · 5 bits.
    assertThat(report.results().get(0).objective()).isCloseTo(40, within(1e-9));
  }

  @Test
  void statisticsComeThroughTheWorkerToEveryFormat() throws IOException {
    Report<Comparison.Run> report =
        QUICK
            .withSeeds(1)
            .withOptions(PATIENT.withSeed(1))
            .withSolvers(List.of("lying", "dp,dp"))
            .run(Map.of("four", PROBLEM));

    JsonNode results = Json.read(report.toJson(), JsonNode.class).path("results");
    assertThat(results.at("/0/statistics")).isEmpty();
    assertThat(results.at("/1/statistics").fieldNames()).toIterable().containsExactly("dp", "dp#2");
    assertThat(results.at("/1/statistics/dp/distinctCounts").asInt()).isEqualTo(3);
    assertThat(List.of(report.toText(), report.toHtml()))
        .allMatch(text -> text.contains("distinctCounts 3; passes"));
    assertThat(report.toJson()).contains("\"distinctCounts\" : 3");
    List<String> csv = report.toCsv().lines().toList();
    int column = List.of(csv.get(0).split(",", -1)).indexOf("statistics.dp.distinctCounts");
    assertThat(
            csv.stream().skip(1).map(row -> row.replace("dp,dp", "chain").split(",", -1)[column]))
        .containsExactly("", "3");
  }

  @Test
  void mishapsAreMarkedAndLeaveNothingRunning() {
    Report<Comparison.Run> report =
        QUICK
            .withOptions(PATIENT.withTimeLimit(Duration.ofSeconds(1)))
            .withSolvers(List.of("crashing", "spinning", "dp"))
            .run(Map.of("four", PROBLEM));
    assertThat(report.results())
        .map(run -> run.status().name())
        .containsExactly("CRASHED", "FEASIBLE", "OVERRAN", "FEASIBLE", "FEASIBLE", "FEASIBLE");
    assertThat(report.results().get(0).note()).contains("134");
    assertThat(report.results().get(3).note()).isEmpty();
    assertThat(report.results().get(1).gapToBest()).isCloseTo(1 - 11.0 / 29, within(1e-12));
    assertThat(report.verdict())
        .contains("Runs that crashed: crashing.", "Runs that overran: spinning.");
    assertThat(ProcessHandle.current().children()).isEmpty();
  }

  @Test
  void aBoundAboveAnothersObjectiveOpensTheVerdictAndNamesStayText() {
    String name = "=1+1<script>alert(1)</script>";
    Report<Comparison.Run> report =
        QUICK.withSeeds(1).withSolvers(List.of("lying", "dp,bcd")).run(Map.of(name, PROBLEM));
    assertThat(report.verdict().get(0))
        .startsWith("CONTRADICTION")
        .contains("lying, 29", "dp,bcd, 11");
    assertThat(report.toHtml())
        .contains("&lt;script&gt;", "The stages of dp,bcd")
        .doesNotContain("<script", "http:", "https:");
    assertThat(report.toCsv().lines().skip(1))
        .hasSize(2)
        .allMatch(line -> line.startsWith("'=1+1"));
    assertThat(report.toJson()).contains(name, "\"secondsToProof\" : null", "\"processor\"");
  }

  @Test
  void aWorkerHasOurTemporaryFolderAndTellsOfADroppedBound(@TempDir Path folder) {
    String usual = System.setProperty("java.io.tmpdir", folder.toString());
    try {
      Report<Comparison.Run> report =
          QUICK
              .withSeeds(1)
              .withOptions(PATIENT.withSeed(7))
              .withSolvers(List.of("lying"))
              .run(Map.of("four", PROBLEM));

      assertThat(report.results().get(0).note()).contains("temporary files go to " + folder);
      assertThat(report.verdict().get(0))
          .isEqualTo("CONTRADICTION on four: lying gave a bound above a scheme of its own run.");
    } finally {
      System.setProperty("java.io.tmpdir", usual);
    }
  }

  @Test
  void anUnknownSolverIsRefusedBeforeAnyRun() {
    assertThatThrownBy(
            () -> QUICK.withSolvers(List.of("dp", "gurobi")).run(Map.of("four", PROBLEM)))
        .hasMessageContaining("gurobi");
  }

  @Test
  void everyOutcomeOfARunHasAPublicConstantOfItsName() {
    assertThat(Stream.of(RunOutcome.values()).map(RunOutcome::name))
        .containsExactlyElementsOf(
            Stream.of(Comparison.Outcome.values()).map(Comparison.Outcome::name).toList());
  }

  @Test
  void aCancelledStudyKeepsItsFinishedRunsAndTheirSchemes() throws IOException {
    Cancellation cancellation = new Cancellation();
    Map<String, Problem> instances = new TreeMap<>(Map.of("a", PROBLEM, "b", PROBLEM));
    List<Scheme> schemes = new ArrayList<>();
    Report<Comparison.Run> report =
        QUICK
            .withSeeds(1)
            .withSolvers(List.of("dp", "dp,bcd:restarts=2"))
            .withOptions(PATIENT.withCancellation(cancellation))
            .withKnownBest(Map.of("a", 12.0))
            .withSchemes(
                (run, scheme) -> {
                  schemes.add(scheme);
                  if (schemes.size() == 3) {
                    cancellation.cancel();
                  }
                  return "scheme " + schemes.size();
                })
            .run(instances);
    assertThat(report.results())
        .map(run -> run.instance() + " " + run.solver())
        .containsExactly("a dp", "a dp,bcd:restarts=2", "b dp");
    assertThat(schemes).containsOnly(PROBLEM.scheme(0, 0, 1, 1));
    assertThat(List.of(report.toText(), report.toHtml(), report.toJson()))
        .allMatch(text -> text.contains("PARTIAL") && text.contains("NEW BEST on a"));
    assertThat(report.toCsv()).contains(",partial,", ",scheme 3,true,");
    assertThat(ProcessHandle.current().children()).isEmpty();
  }
}
