package dev.opthash.cli.solving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.opthash.cli.Cli;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A slash between spaces is a line break. */
class CheckCommandTest {
  private static final String TABLE = "key,count,x / a,1,0 / b,1,0 / c,10,1 / d,21,3";

  @TempDir Path folder;
  private Path table;

  @BeforeEach
  void writeTheTable() throws IOException {
    table = file("keys.csv", TABLE);
  }

  private Path file(String name, String lines) throws IOException {
    return Files.writeString(folder.resolve(name), lines.replace(" / ", "\n") + "\n");
  }

  private Path export(String name, Object... flags) {
    Path model = folder.resolve(name);
    Cli.run(Stream.concat(Stream.of("export", table, "-o", model), Stream.of(flags)).toArray())
        .text();
    return model;
  }

  @Test
  void aSchemeFromAnywhereIsScored() throws IOException {
    Path scheme = file("clusters.csv", "bucket;key / -1;d / light;b / -1;c / light;a");

    JsonNode scores = Cli.run("check", table, scheme, "--lambda", 0.5, "--json").json();

    // The counts 10 and 21 are 5.5 from their mean, and their two ordered pairs are 2 apart.
    assertThat(scores)
        .hasToString(
            "{\"objective\":9.5,\"estimationError\":11.0,\"similarityError\":8.0,\"features\":[\"x\"],\"bucketsUsed\":2}");
    assertThat(Cli.run("check", table, scheme).text())
        .containsPattern("Objective +11\\b")
        .containsPattern("Buckets used +2");
  }

  @Test
  void aWarmStartShowsItsOwnObjective() throws IOException {
    Path start = file("start.csv", "key,bucket / a,0 / b,0 / c,0 / d,1");
    JsonNode solved =
        Cli.run("solve", table, "--buckets", 2, "--warm-start", start, "--json").json();
    assertThat(solved.get("startObjective").asDouble()).isEqualTo(12);
    assertThat(solved.get("objective").asDouble()).isEqualTo(11);
    assertThat(
            Cli.run("solve", table, "--buckets", 2, "--warm-start", start, "--solver", "highs")
                .text())
        .containsPattern("Start objective +12\\b")
        .contains("highs called its library once, for ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          key,bucket / a,0 / b,0 / c,1             | s.csv: it has no bucket for the key "d"
          key,bucket / a,0 / b,0 / c,1 / d,1 / a,1 | s.csv:6: the key "a" appears twice
          key,bucket / a,0 / e,0                   | s.csv:3: the key "e" is not in the table
          key,bucket / a,0 / b,                    | s.csv:3: the key "b" has no bucket
          key,cluster / a,0                        | no column "bucket"
          """)
  void aSchemeOfOtherKeysIsRefused(String scheme, String error) throws IOException {
    Cli.run("check", table, file("s.csv", scheme)).isRefused(error);
  }

  /** CBC, HiGHS in its raw, sparse and pretty styles, SCIP, and Gurobi. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Optimal - objective value 11.00000000 /  0 z_0_1 1 0 /  1 z_1_1 1 0 / ** 4 z_2_0 1.0000001"
            + " 0 /  6 z_3_0 1 0",
        "Model status / Optimal /  / # Primal solution values / Feasible / Objective 11 / # Columns"
            + " 5 / z_0_1 1 / z_1_1 1 / z_1_0 -0 / z_2_0 1 / z_3_0 1 / # Rows 1 / r0 1 /  / # Dual"
            + " solution values / None / # Basis / z_0_1 4",
        "# Primal solution values / Feasible / # Columns -4 / z_0_1 1 0 / z_1_1 1 1 / z_2_0 1 4 /"
            + " z_3_0 1 6",
        "Columns / Index Status Lower Upper Primal Dual Type Name / 0 0 1 1 Integer z_0_1 / 1 0 1"
            + " 1 Integer z_1_1 / 2 0 1 -0 Integer z_1_0 / 4 0 1 1 Integer z_2_0 / 6 0 1 1"
            + " Integer z_3_0 / Rows",
        "solution status: optimal solution found / objective value: 11 / z_0_1 1 \t(obj:0) / z_1_1"
            + " 1 \t(obj:0) / z_2_0 1 \t(obj:0) / z_3_0 1 \t(obj:0)",
        "# Solution for model obj / # Objective value = 1.1e+01 / z_0_1 1 / z_1_1"
            + " 9.9999999999999989e-01 / z_1_0 1.1e-16 / z_2_0 1 / z_3_0 1"
      })
  void eachSolversFileIsReadAndSavedAsAScheme(String solution) throws IOException {
    Path scheme = folder.resolve("scheme.csv");
    Path model = export("m.lp", "--buckets", 2);

    JsonNode scores =
        Cli.run("check", table, file("m.sol", solution), "--model", model, "-o", scheme, "--json")
            .json();

    assertThat(scores.get("objective").asDouble()).isEqualTo(11);
    assertThat(scheme)
        .hasContent("key,count,bucket\n\"a\",1,0\n\"b\",1,0\n\"c\",10,1\n\"d\",21,1\n");
  }

  /** The listed bucket j has the keys whose bits are set in j + 1. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          compact | z_0_1 1 / z_1_1 0.5 / z_1_0 0.5       | m.sol:2: z_1_1 is 0.5, and not 0 or 1
          compact | Columns / 0 BS 0 1 0.5 0 Integer z_0_1 | m.sol:2: z_0_1 is 0.5, and not 0 or 1
          compact | z_0_1 1 / z_1_1 1 / z_2_0 1           | m.sol: it has no bucket for the key "d"
          paper   | z_0_1 1 / z_1_1 1 / z_1_0 1           | m.sol:3: z_1_0 puts the key "b" (number 1 in the model) into a second
          compact | z_0_1 1 / z_0_1 1                     | m.sol:2: the variable z_0_1 appears twice
          compact | z_0_1 1 / z_3_2 1                     | has no variable z_3_2, so this is a solution of another model
          compact | z_0_1 one                             | m.sol:1: the variable z_0_1 has no number
          compact | Infeasible - objective value 0 / 0 z_0_1 1 0 | m.sol:1: the solver found no solution
          compact | key,bucket / a,0                      | no solution of an export
          columns | y_2 1 / y_5 1                         | m.sol:2: y_5 puts the key "b"
          columns | y_2 1 / y_3 1 / y_7 1                 | it uses 3 buckets
          columns | z_0_1 1                               | has no variable z_0_1
          """)
  void whatIsNoSchemeIsRefused(String formulation, String solution, String error)
      throws IOException {
    Path model = export("m.mps", "--buckets", 2, "--formulation", formulation);
    Cli.run("check", table, file("m.sol", solution), "--model", model).isRefused(error);
  }

  @Test
  void aModelOfAnotherProblemIsRefused() throws IOException {
    Path model = export("m.lp", "--buckets", 2, "--lambda", 0.5);
    Path solution = file("m.sol", "z_0_1 1 / z_1_1 1 / z_2_0 1 / z_3_0 1");
    Cli.run("check", table, solution, "--model", model)
        .isRefused("another problem", "exported with --lambda 0.5");
    for (String other :
        List.of(TABLE + " / e,1,1", TABLE.replace("21", "22"), TABLE.replace("21,3", "21,4"))) {
      Cli.run("check", file("other.csv", other), solution, "--model", model, "--lambda", 0.5)
          .isRefused("m.lp: it is a model of another problem", "other.csv");
    }
    Cli.run("check", table, solution, "--model", solution)
        .isRefused("m.sol:1: it is no model from 'opthash export'");
    Cli.run("check", table, solution, "--model", model, "-o", model).isRefused("also an input");
  }

  @Test
  void anExportThatDoesNotRecordItsProblemIsReadWithANote() throws IOException {
    Path model = export("m.lp", "--buckets", 2, "--formulation", "columns");
    Files.writeString(
        model, Files.readString(model).replaceFirst("(?m)^. The problem has .*\n", ""));

    Cli run = Cli.run("check", table, file("m.sol", "y_2 1 / y_11 1"), "--model", model, "--json");

    assertThat(run.json().get("objective").asDouble()).isEqualTo(11);
    assertThat(run.err()).contains("only its keys are checked");
  }

  /** Above ten keys, equal keys share a row, and one listed bucket may be used several times. */
  @ParameterizedTest
  @CsvSource({
    "compact, lp, 6, 0.5",
    "paper, mps, 5, 0.5",
    "columns, lp, 40, 0.5",
    "columns, mps, 40, 0",
    "columns, lp, 60, 1"
  })
  void cbcsSolutionHasOurOptimum(String formulation, String format, int keys, double lambda)
      throws Exception {
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
            .anyMatch(entry -> Files.isExecutable(Path.of(entry, "cbc"))),
        "CBC is not installed");
    Random random = new Random(keys);
    table =
        file(
            "many.csv",
            IntStream.range(0, keys)
                .mapToObj(
                    key ->
                        "k"
                            + key
                            + ","
                            + (1 + random.nextInt(keys / 3 + 3))
                            + ","
                            + random.nextInt(3))
                .collect(Collectors.joining(" / ", "key,count,x / ", "")));
    int buckets = 2 + keys / 10;
    Path model =
        export(
            "m." + format, "--buckets", buckets, "--lambda", lambda, "--formulation", formulation);
    Path solution = folder.resolve("cbc.sol");
    new ProcessBuilder("cbc", model.toString(), "solve", "solution", solution.toString())
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start()
        .waitFor();

    JsonNode checked =
        Cli.run("check", table, solution, "--model", model, "--lambda", lambda, "--json").json();

    JsonNode ours =
        Cli.run(
                "solve",
                table,
                "--buckets",
                buckets,
                "--lambda",
                lambda,
                "--time-limit",
                "2m",
                "--json")
            .json();
    assertThat(ours.get("status").asText()).isEqualTo("OPTIMAL");
    assertThat(checked.get("objective").asDouble())
        .isCloseTo(ours.get("objective").asDouble(), within(1e-6));
  }
}
