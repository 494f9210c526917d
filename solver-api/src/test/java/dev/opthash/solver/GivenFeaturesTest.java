package dev.opthash.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GivenFeaturesTest {
  private static Problem.Builder twoKeys(int[] listed, double... values) {
    return Problem.builder(1, 2)
        .buckets(1)
        .sparseFeatures(5, new int[][] {{}, listed}, new double[][] {{}, values});
  }

  @Test
  void sparseRowsReadLikeDenseOnes() {
    Problem problem = twoKeys(new int[] {1, 2, 4}, 3, 0, -4).build();
    assertThat(problem.dimensions()).isEqualTo(5);
    assertThat(IntStream.range(0, 5).mapToDouble(d -> problem.feature(1, d)))
        .containsExactly(0.0, 3.0, 0.0, 0.0, -4.0);
    assertThat(problem.nonzeroDimensions(0)).isEmpty();
    assertThat(problem.nonzeroDimensions(1)).containsExactly(1, 4);
    assertThat(problem.squaredDistance(0, 1)).isEqualTo(25);
    assertThatThrownBy(() -> problem.nonzeroDimensions(2))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void badSparseRowsNameTheirKey() {
    assertThatThrownBy(twoKeys(new int[] {2, 2}, 1, 1)::build)
        .hasMessage("key 1 lists the feature 2: a key's features must rise, from 0 to 4");
    assertThatThrownBy(twoKeys(new int[] {5}, 1)::build)
        .hasMessageStartingWith("key 1 lists the feature 5");
    assertThatThrownBy(twoKeys(new int[] {0}, 1, 2)::build)
        .hasMessage("key 1 lists 1 features, but 2 values");
    assertThatThrownBy(twoKeys(new int[] {0}, Double.NaN)::build)
        .hasMessageStartingWith("key 1 has the feature NaN");
  }

  @Test
  void scalingGivesEachFeatureTheVarianceOne() {
    double[][] rows = {
      {1e9 + 1, 7, 0, 0}, {1e9 + 1, 7, 0, 4}, {1e9 + 5, 7, 6, 4}, {1e9 + 5, 7, 6, 4}
    };
    Problem problem =
        Problem.builder(1, 2, 3, 4).features(rows).scaleFeatures(true).buckets(1).lambda(0).build();
    assertThat(column(problem, 0)).containsExactly(-1, -1, 1, 1);
    assertThat(column(problem, 1)).as("a constant").containsOnly(0);
    assertThat(column(problem, 2)).as("one that keeps its zeros").containsExactly(0, 0, 2, 2);
    double root = Math.sqrt(3);
    assertThat(column(problem, 3))
        .containsExactly(new double[] {-root, 1 / root, 1 / root, 1 / root}, within(1e-15));
  }

  private static double[] column(Problem problem, int dimension) {
    return IntStream.range(0, problem.size())
        .mapToDouble(key -> problem.feature(key, dimension))
        .toArray();
  }
}
