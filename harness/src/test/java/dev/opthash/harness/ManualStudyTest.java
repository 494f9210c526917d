package dev.opthash.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.solver.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the study that the manual shows. */
class ManualStudyTest {
  @Test
  void eachSettingRunsOnEachProblem(@TempDir Path folder) throws IOException {
    Problem small = Problem.builder(1, 1, 10, 21).buckets(2).build();
    Problem large = Problem.builder(3, 6, 6, 6, 6, 9, 9, 13).buckets(2).build();
    Path page = folder.resolve("study.html");
    Report<Comparison.Run> report =
        new Comparison()
            .withSolvers(List.of("dp,bcd", "dp,bcd:restarts=8"))
            .withSeeds(2)
            .withKnownBest(Map.of("small", 11.0))
            .run(new TreeMap<>(Map.of("small", small, "large", large)));
    Files.writeString(page, report.toHtml());
    assertThat(report.results()).hasSize(8).extracting(Comparison.Run::gapToBest).containsOnly(0.0);
    assertThat(page).content().contains("Summary");
  }
}
