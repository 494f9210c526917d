package dev.opthash.cli.solving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.opthash.cli.Cli;
import dev.opthash.cli.output.Console;
import dev.opthash.learn.Prefix;
import dev.opthash.solver.Solvers;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveCommandTest {
  @TempDir Path folder;

  private Path table(String text) throws IOException {
    return Files.writeString(folder.resolve("t.csv"), text.replace(';', '\n'));
  }

  @Test
  void jsonHasTheContractsFields() throws IOException {
    JsonNode result =
        Cli.run(
                "solve",
                table("key,count;a,20;b,1;c,10;d,1;a,1"),
                "--buckets",
                2,
                "--solver",
                "dp,bcd",
                "--json")
            .json();
    assertThat(result.get("status").asText()).isEqualTo("FEASIBLE");
    assertThat(result.get("objective").asDouble()).isEqualTo(11);
    assertThat(result.get("estimationError").asDouble()).isEqualTo(11);
    assertThat(result.get("similarityError").asDouble()).isZero();
    assertThat(result.get("lowerBound").asDouble()).isEqualTo(9);
    assertThat(result.get("seconds").isNumber()).isTrue();
    assertThat(result.get("assignment").toString()).isEqualTo("[0,1,0,1]");
    assertThat(result.get("stages").findValuesAsText("solver")).containsExactly("dp", "bcd");
  }

  @Test
  void theCentreAndThePriceOnBitsReachTheSolver() throws IOException {
    Path keys = table("key,count;a,1;b,2;c,9;d,50;e,50;f,50");
    Object[] solve = {
      "solve",
      keys,
      "--buckets",
      6,
      "--center",
      "median",
      "--bit-price",
      2,
      "--bucket-bits",
      5,
      "--solver",
      "dp"
    };

    JsonNode result =
        Cli.run(Stream.concat(Stream.of(solve), Stream.of("--json")).toArray()).json();

    // Two buckets of three keys: a bit for each key, and five for each bucket.
    assertThat(result.get("bits").asDouble()).isCloseTo(16, within(1e-9));
    assertThat(result.get("estimationError").asDouble()).isEqualTo(8);
    assertThat(result.get("objective").asDouble()).isCloseTo(40, within(1e-9));
    assertThat(Cli.run(solve).text())
        .contains("median centres, bit price 2, 5 bits a bucket")
        .containsPattern("Bits +16\n");
    Cli.unfed("solve", "-", "--buckets", 2, "--bit-price", -1).isRefused("--bit-price must");
    Cli.unfed("solve", "-", "--buckets", 2, "--bucket-bits", "NaN").isRefused("--bucket-bits must");
  }

  @Test
  void solversShowsTheVariantsThatEachBackendTakes() throws IOException {
    assertThat(Cli.run("solvers").text()).contains("takes: median, bit price, multiplicities");
    Map<String, String> variants = new HashMap<>();
    Cli.run("solvers", "--json")
        .json()
        .forEach(one -> variants.put(one.get("name").asText(), one.get("variants").toString()));
    assertThat(variants)
        .containsEntry("dp", "[\"MEDIAN\",\"BIT_PRICE\",\"MULTIPLICITIES\"]")
        .containsEntry("bcd-paper", "[]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "key,count;a,1;b,-3         | 2 | 1   | t.csv:3: | negative",
        "key,count;a,1;b,2.5        | 2 | 1   | t.csv:3: | 2.5",
        "key,count,x;a,1,1;b,2,NaN  | 2 | 0.5 | t.csv:3: | NaN",
        "key,count,x,y;a,1,1,2;b,2,1| 2 | 0.5 | t.csv:3: | row",
        "key,count;a,1              | 0 | 1   | --buckets | at least 1",
        "key,count;a,1              | 2 | 1.5 | --lambda | between 0 and 1",
        "key,count;a,1              | 2 | 0.5 | t.csv    | no numeric feature",
        "key,count                  | 2 | 1   | t.csv    | empty",
        "''                         | 2 | 1   | t.csv    | empty"
      })
  void badInputIsNamed(String text, int buckets, double lambda, String where, String cause)
      throws IOException {
    Cli.run("solve", table(text), "--buckets", buckets, "--lambda", lambda).isRefused(where, cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cpsat", "scip", "highs", "ojalgo"})
  void aChainEndsInAProof(String backend) throws IOException {
    Path table = table("key,count;a,1;b,11;c,11;d,11;e,16;f,16;g,16;h,21");
    assertThat(Cli.run("solve", table, "--buckets", 2, "--solver", "dp,bcd," + backend).text())
        .contains("OPTIMAL")
        .containsPattern("dp +21.4285714 +15 ")
        .containsPattern(backend + " +20 +(20|19.9999)");
  }

  @Test
  void aModelThatIsTooLargeIsRefused() {
    String keys =
        IntStream.range(0, 10_000).mapToObj(key -> key + "\n").collect(Collectors.joining());
    Cli solve =
        Cli.piped(
            keys, "solve", "-", "--buckets", 100, "--solver", "highs", "--formulation", "compact");
    assertThat(solve.exitCode()).isEqualTo(2);
    assertThat(solve.err()).contains("too large", "dp,bcd");
    Cli.piped(keys, "export", "-", "--buckets", 100, "-o", folder.resolve("m.lp"))
        .isRefused("too large");
  }

  @Test
  void theNameOfAnExportPicksItsFormat() throws IOException {
    Path table = table("key,count;a,1;b,5");
    Cli.run("export", table, "--buckets", 2, "-o", folder.resolve("m.MPS")).text();
    assertThat(folder.resolve("m.MPS")).content().contains("ROWS").endsWith("ENDATA\n");
    assertThat(Cli.run("export", table, "--buckets", 2, "--formulation", "paper", "-o", "-").text())
        .contains("Minimize", "theta_0_1_1");
    Cli.run("export", table, "--buckets", 2, "-o", folder.resolve("m.txt"))
        .isRefused(".lp or .mps");
  }

  @Test
  void anUnknownSolverListsTheKnownOnes() {
    Cli.piped("a\n", "solve", "-", "--buckets", 1, "--solver", "gurobi")
        .isRefused("gurobi", "bcd", "dp");
  }

  @Test
  void aSchemeFileKeepsItsKeysExactly() throws IOException {
    List<String> keys =
        List.of(
            " padded ",
            "=1+1",
            "a,b;c|d",
            "say \"hi\"",
            "two\nlines",
            "007",
            "",
            "日本",
            "key",
            "Total");
    Prefix prefix = new Prefix();
    keys.forEach(key -> prefix.add(key, key.length()));
    SchemeFile written =
        SchemeFile.of(
            prefix, Solvers.chain("dp").solve(prefix.problem().buckets(3).build()).scheme());
    Path file = folder.resolve("scheme.csv");
    try (OutputStream out = Files.newOutputStream(file)) {
      written.write(out);
    }
    assertThat(SchemeFile.read(Console.ofProcess(), file.toString())).isEqualTo(written);
  }

  @Test
  void aSavedSchemeIsAWarmStartAndASketch() throws IOException {
    Path table = table("key,count;a,1;b,11;c,11;d,11;e,16;f,16;g,16;h,21");
    Path scheme = folder.resolve("scheme.csv");
    Path sketch = folder.resolve("s.sketch");
    Cli.run("solve", table, "--buckets", 2, "--solver", "dp,colgen", "-o", scheme).text();
    // dp cannot reach the optimum of 20 by itself.
    JsonNode cold = Cli.run("solve", table, "--buckets", 2, "--solver", "dp", "--json").json();
    assertThat(cold.get("objective").asDouble()).isGreaterThan(21);
    JsonNode warm =
        Cli.run("solve", table, "--buckets", 2, "--solver", "dp", "--warm-start", scheme, "--json")
            .json();
    assertThat(warm.get("objective").asDouble()).isEqualTo(20);
    Cli.run("learn", table, "--scheme", scheme, "-o", sketch).text();
    assertThat(Cli.run("query", sketch, "a", "b", "e", "h").text())
        .isEqualTo("a\t11\nb\t11\ne\t16\nh\t11\n");
  }

  @Test
  void theOutputNeverReplacesTheInput() throws IOException {
    Path table = table("key,count;a,1");
    Cli.run("solve", table, "--buckets", 1, "-o", table).isRefused("also an input");
  }

  @Test
  void theReferenceOptimaAreProved() throws IOException {
    for (String line :
        Files.readAllLines(Cli.shared("instances/optima.csv")).stream().skip(1).toList()) {
      String[] row = line.split(",", -1);
      JsonNode result =
          Cli.run(
                  "solve",
                  Cli.shared("instances/" + row[0]),
                  "--buckets",
                  row[2],
                  "--lambda",
                  row[3],
                  "--solver",
                  "dp,bcd,colgen",
                  "--time-limit",
                  "2m",
                  "--json")
              .json();
      assertThat(result.get("status").asText()).as(line).isEqualTo("OPTIMAL");
      double least = Double.parseDouble(row[5]);
      assertThat(result.get("objective").asDouble())
          .as(line)
          .isBetween(least - 1e-5, row[4].isEmpty() ? 1.03 * least : least + 1e-5);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "kjv-words,10,164177,170102.75",
    "kjv-bigrams,100,4516,4608.05",
    "orm-busy,32,231795,239365.55"
  })
  void dpMeetsTheReferenceFigures(String stream, int buckets, double bound, double cost)
      throws IOException {
    JsonNode result =
        Cli.run(
                "solve",
                Cli.shared("data/" + stream + ".txt.gz"),
                "--buckets",
                buckets,
                "--solver",
                "dp",
                "--json")
            .json();
    assertThat(result.get("lowerBound").asDouble()).isEqualTo(bound);
    assertThat(result.get("objective").asDouble()).isLessThanOrEqualTo(cost);
  }

  @Test
  void aColumnThatLambdaOneDoesNotUseMayHaveGaps() throws IOException {
    String table = "key,count,x,y\na,1,1,0\nb,1,NA,1\nc,10,2,0\nd,21,3,0\n";

    JsonNode solved = Cli.piped(table, "solve", "-", "--buckets", 2, "--json").json();

    assertThat(solved.get("objective").asDouble()).isEqualTo(11);
    assertThat(solved.get("similarityError").asDouble()).as("that of y alone").isEqualTo(2);
    Cli.piped(table, "solve", "-", "--buckets", 2, "--lambda", 0.5).isRefused(":3: ", "NA");
    Cli.piped(table, "solve", "-", "--buckets", 2, "--features", "x").isRefused(":3: ", "NA");
  }
}
