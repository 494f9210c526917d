package dev.opthash.cli.solving;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.opthash.cli.Cli;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Statistics, and the log of --verbose. */
class DiagnosisTest {
  private static final String TABLE = "key,count,x\na,1,0\nb,4,3\nc,9,1\nd,13,4\ne,21,2\n";

  private static Cli run(String command) {
    return Cli.piped(TABLE, (Object[]) command.split(" ", -1));
  }

  @ParameterizedTest
  @CsvSource({
    "highs, simplexIterations, highs: Running HiGHS",
    "cpsat, branches, ortools: Starting CP-SAT",
    "ojalgo, nodes, ojalgo: Done"
  })
  void aLibraryGivesItsCountsAndItsLog(String solver, String statistic, String line)
      throws IOException {
    Cli run = run("solve - --buckets 2 --lambda 0.5 --json --verbose --solver " + solver);
    JsonNode statistics = run.json().at("/stages/0/statistics");
    for (String name : List.of("rows", "variables", "nonzeros", statistic)) {
      assertThat(statistics.path(name).asLong()).as(name).isPositive();
    }
    assertThat(run.err()).contains("solver: " + solver + " begins", line, solver + " ends as");
  }

  @Test
  void theTextHasStatisticsAndTheLogEndsWithItsCommand() {
    Cli verbose = run("--verbose solve - --buckets 2 --solver dp");
    assertThat(verbose.err()).containsPattern("(?m)^\\[\\d+\\.\\d{3}] solver: dp begins");
    Cli quiet = run("solve - --buckets 2 --solver dp");
    assertThat(quiet.text()).containsPattern("dp +distinctCounts 5; passes \\d");
    assertThat(quiet.err()).isEmpty();
    assertThat(System.getLogger("dev.opthash.any").isLoggable(System.Logger.Level.DEBUG)).isFalse();
  }

  @Test
  void aComparisonShowsItsWorkersLogButNotTheWarmUps() throws IOException {
    Cli run = run("compare - --buckets 2 --solver dp --seeds 1 --json --verbose");
    assertThat(run.json().at("/results/0/statistics/dp/distinctCounts").asInt()).isEqualTo(5);
    assertThat(run.err())
        .contains("running dp on", "dp begins on 5 keys")
        .containsOnlyOnce("dp begins");
  }
}
