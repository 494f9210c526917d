package dev.opthash.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.opthash.harness.Experiment.Measurement;
import dev.opthash.harness.internal.compare.SolveRunner;
import dev.opthash.harness.internal.compare.SolverConfiguration;
import dev.opthash.harness.internal.compare.TracedSolve;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SizeStudyTest {

  /** Solves in this JVM, which saves starting a worker. The comparison's tests cover workers. */
  private static SolveRunner inThisJvm(SolverConfiguration configuration) {
    return (problem, options) -> TracedSolve.run(configuration, problem, options);
  }

  @Test
  void anExactBackendIsGivenGrowingProblems() {
    List<Double> progress = new ArrayList<>();
    Report<Measurement> result =
        SizeStudy.run(
            Scale.TINY, 0, Duration.ofMillis(90_500), progress::add, SizeStudyTest::inThisJvm);
    assertThat(result.page().title()).endsWith("in 90.5 s");
    assertThat(progress).isSorted().endsWith(1.0);
    assertThat(result.results())
        .allMatch(proof -> proof.mean() > 0)
        .extracting(Measurement::method, Measurement::x)
        .startsWith(tuple("colgen", 6.0), tuple("colgen", 8.0))
        .contains(
            tuple("highs (paper)", 6.0), tuple("highs (compact)", 8.0), tuple("no-library", 8.0));
    assertThat(result.page().verdict().get(0)).startsWith("colgen proved 8 keys in 3 buckets");
  }
}
