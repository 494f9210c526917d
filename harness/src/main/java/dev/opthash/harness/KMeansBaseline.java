package dev.opthash.harness;

import dev.opthash.solver.Problem;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.ml.clustering.CentroidCluster;
import org.apache.commons.math3.ml.clustering.Clusterable;
import org.apache.commons.math3.ml.clustering.KMeansPlusPlusClusterer;
import org.apache.commons.math3.ml.distance.EuclideanDistance;
import org.apache.commons.math3.random.Well19937c;

/**
 * Buckets by k-means++ (Arthur and Vassilvitskii, <i>k-means++: The Advantages of Careful
 * Seeding</i>, 2007), with a key's count as one more feature. k-means minimises squared distances,
 * and our objective has absolute errors of the counts, so no one weight of the count is right. The
 * count and its root are each tried at several weights.
 */
final class KMeansBaseline {
  private static final int MAX_ITERATIONS = 100;

  /** A key's coordinates, with its number. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Point(int key, double[] getPoint) implements Clusterable {}

  private KMeansBaseline() {}

  /** The least objective over those trials. */
  static double objective(Problem problem, long seed) {
    return Stream.of(0.03, 0.1, 0.3, 1.0, 3.0)
        .flatMap(
            weight ->
                Stream.<DoubleUnaryOperator>of(
                    count -> weight * count, count -> 3 * weight * Math.sqrt(count)))
        .mapToDouble(coordinates -> objective(problem, coordinates, seed))
        .min()
        .orElseThrow();
  }

  private static double objective(Problem problem, DoubleUnaryOperator countCoordinate, long seed) {
    List<Point> points =
        IntStream.range(0, problem.size())
            .mapToObj(key -> point(problem, key, countCoordinate))
            .toList();
    List<CentroidCluster<Point>> clusters =
        new KMeansPlusPlusClusterer<Point>(
                problem.buckets(), MAX_ITERATIONS, new EuclideanDistance(), new Well19937c(seed))
            .cluster(points);
    int[] assignment = new int[problem.size()];
    for (int bucket = 0; bucket < clusters.size(); bucket++) {
      for (Point point : clusters.get(bucket).getPoints()) {
        assignment[point.key()] = bucket;
      }
    }
    return problem.cost(problem.scheme(assignment)).objective();
  }

  private static Point point(Problem problem, int key, DoubleUnaryOperator countCoordinate) {
    double[] coordinates = new double[problem.dimensions() + 1];
    coordinates[0] = countCoordinate.applyAsDouble((double) problem.count(key));
    for (int d = 0; d < problem.dimensions(); d++) {
      coordinates[d + 1] = problem.feature(key, d);
    }
    return new Point(key, coordinates);
  }
}
