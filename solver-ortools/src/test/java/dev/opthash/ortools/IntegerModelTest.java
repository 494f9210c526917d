package dev.opthash.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpObjectiveProto;
import com.google.ortools.sat.LinearConstraintProto;
import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.milp.Milp;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The integer model against every scheme of small problems, with no solver. */
class IntegerModelTest {
  private static final int KEYS = 4;

  /**
   * CP-SAT's bound is at most the cost of any feasible point. So our bounds are true if each scheme
   * has a feasible image whose cost turns into no more than the scheme's objective.
   */
  @ParameterizedTest
  @EnumSource
  void everySchemeHasAFeasibleImageThatBoundsItClosely(Formulation formulation) {
    for (int seed = 0; seed < 54; seed++) {
      Problem problem = problem(seed);
      Milp milp = Milp.of(problem, formulation);
      IntegerModel model = new IntegerModel(milp.model());
      for (int set = 0; set < 1 << (KEYS - 1); set++) {
        int members = set;
        Scheme scheme =
            problem.scheme(IntStream.range(0, KEYS).map(key -> (members >> key) & 1).toArray());
        CpModelProto proto = model.proto(Optional.of(milp.values(scheme)));
        List<Long> image = proto.getSolutionHint().getValuesList();
        assertThat(isFeasible(proto, image)).as("seed %d, scheme %d", seed, set).isTrue();
        assertThat(problem.cost(milp.scheme(model.values(image))).objective())
            .isBetween(
                problem.cost(scheme).objective() * (1 - 1e-12),
                problem.cost(scheme).objective() * (1 + 1e-12));
        CpObjectiveProto costs = proto.getObjective();
        double objective = problem.cost(scheme).objective() / milp.objectiveUnit();
        assertThat(model.bound((double) sum(costs.getVarsList(), costs.getCoeffsList(), image)))
            .as("seed %d, scheme %d", seed, set)
            .isBetween(objective * (1 - 1e-7) - 1e-6, objective);
      }
    }
  }

  /** Counts go from 10 to 10^18 with the seed, so the grid is exact for some and not for others. */
  private static Problem problem(int seed) {
    Random random = new Random(seed);
    long most = (long) Math.pow(10, 1 + seed % 18);
    double[][] features = new double[KEYS][];
    for (int key = 0; key < KEYS; key++) {
      features[key] = random.doubles(2, 0, Math.sqrt((double) most)).toArray();
    }
    long[] counts = random.longs(KEYS, 1, most).toArray();
    if (seed >= 18) {
      // Two close pairs make the best objective so small that one step of the grid shows in it.
      counts[1] = counts[0] + most / 12_345;
      counts[3] = counts[2] + most / 54_321;
    }
    return Problem.builder(counts)
        .features(features)
        .buckets(2)
        .lambda(new double[] {0.3, 1, 0.9, 0, 0.5}[seed % 5])
        .build();
  }

  private static boolean isFeasible(CpModelProto proto, List<Long> values) {
    return IntStream.range(0, values.size())
            .allMatch(at -> holds(proto.getVariables(at).getDomainList(), values.get(at)))
        && proto.getConstraintsList().stream().allMatch(row -> holds(row.getLinear(), values));
  }

  private static boolean holds(LinearConstraintProto row, List<Long> values) {
    return holds(row.getDomainList(), sum(row.getVarsList(), row.getCoeffsList(), values));
  }

  private static boolean holds(List<Long> domain, long value) {
    return domain.get(0) <= value && value <= domain.get(1);
  }

  private static long sum(List<Integer> variables, List<Long> coefficients, List<Long> values) {
    return IntStream.range(0, variables.size())
        .mapToLong(at -> Math.multiplyExact(coefficients.get(at), values.get(variables.get(at))))
        .reduce(0, Math::addExact);
  }
}
