package dev.opthash.cli.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.opthash.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompareLibrariesTest {
  @TempDir Path folder;

  private JsonNode compare(String flags) throws IOException {
    return run(flags + " --json").json();
  }

  private Cli run(String flags) throws IOException {
    String rows =
        IntStream.rangeClosed(1, 14)
            .mapToObj(key -> "k" + key + "," + key * key % 37 + "\n")
            .collect(Collectors.joining());
    Path table = Files.writeString(folder.resolve("keys.csv"), "key,count\n" + rows);
    return Cli.run(
        Stream.concat(
                Stream.of("compare", table),
                Stream.of((flags + " --buckets 4 --seeds 1 --time-limit 2m").split(" ", -1)))
            .toArray());
  }

  @Test
  void aLibraryOnColumnsGetsOneControlThatTakesNoneOfItsParameters() throws IOException {
    JsonNode report = compare("--solver highs --param highs.presolve=on");

    assertThat(report.get("results").findValuesAsText("solver"))
        .containsExactly("highs", "no-library");
    assertThat(report.get("results").findValuesAsText("status")).containsOnly("OPTIMAL");
    assertThat(report.get("verdict").toString()).doesNotContain("Best: highs");
  }

  @Test
  void onTheSameModelEachLibraryIsCalledOnceAndNothingElseRuns() throws IOException {
    JsonNode report = compare("--same-model --solver highs --solver ojalgo");

    JsonNode results = report.get("results");
    assertThat(results.findValuesAsText("solver")).containsExactly("highs", "ojalgo");
    assertThat(results.findValuesAsText("status")).containsOnly("OPTIMAL");
    assertThat(results.findValuesAsText("libraryCalls")).containsExactly("1", "1");
    assertThat(results.findValuesAsText("nonzeros"))
        .hasSize(2)
        .containsOnly(results.findValue("nonzeros").asText());
    assertThat(results.findValues("oracleCalls")).isEmpty();
    assertThat(1000 * results.at("/0/seconds").asDouble())
        .isCloseTo(results.findValue("libraryMillis").asDouble(), within(1.0));
    assertThat(report.at("/verdict/0").asText())
        .contains("the same columns model", "Its optimum is the problem's.");
  }

  @Test
  void aModelThatMayLackTheOptimumIsSaidTo() throws IOException {
    assertThat(
            compare("--same-model --solver highs --centre median --formulation columns")
                .at("/verdict/0")
                .asText())
        .contains("may be above the problem's");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dp,highs", "no-library", "auto"})
  void onlyALibraryCanHaveTheSameModel(String chain) throws IOException {
    run("--same-model --solver " + chain).isRefused("one MILP backend", chain);
  }
}
