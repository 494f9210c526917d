package dev.opthash.colgen;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.solver.Cancellation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.Status;
import dev.opthash.solver.StopReason;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class CancellationTest {
  @Test
  void theSetUpEndsAtTheFirstWordToStop() {
    double[][] features = new double[1000][];
    Random random = new Random(1);
    Arrays.setAll(features, key -> random.doubles(2).toArray());
    Problem problem =
        Problem.builder(new long[1000]).features(features).buckets(9).lambda(0).build();
    AtomicInteger asked = new AtomicInteger();

    Instance instance = new Instance(problem, () -> asked.incrementAndGet() > 10);
    double[][] nearest = Pricing.nearest(instance, () -> asked.incrementAndGet() > 20);

    assertThat(instance.pairCost[5][0]).isPositive();
    assertThat(instance.pairCost[999][0]).isZero();
    assertThat(nearest[5]).isNotNull();
    assertThat(nearest[999]).isNull();
  }

  @Test
  void aSolveThatIsCancelledInItsSetUpGivesASchemeAndNoBound() {
    Cancellation cancellation = new Cancellation();
    cancellation.cancel();
    double[][] features = {{0}, {1}, {5}, {9}};
    Problem problem = Problem.builder(1, 2, 3, 4).features(features).buckets(2).lambda(0.5).build();

    Solution solution =
        Solvers.chain("colgen")
            .solve(problem, SolveOptions.defaults().withCancellation(cancellation));

    assertThat(solution.stopReason()).isEqualTo(StopReason.CANCELLED);
    assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
    assertThat(solution.lowerBound()).isZero();
  }
}
