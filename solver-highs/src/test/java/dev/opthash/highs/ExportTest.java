package dev.opthash.highs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.jna.Pointer;
import dev.opthash.solver.Centre;
import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.milp.Milp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Exported files, as HiGHS's own readers see them. */
class ExportTest {
  interface Reading extends HighsApi {
    int Highs_readModel(Pointer highs, String file);

    int Highs_getNumCol(Pointer highs);

    int Highs_getNumRow(Pointer highs);

    double Highs_getObjectiveValue(Pointer highs);
  }

  private static final Reading API = HighsLibrary.load(Reading.class);

  @ParameterizedTest
  @CsvSource({
    "COMPACT,lp,0.5,MEAN,0",
    "COMPACT,mps,0.5,MEAN,0",
    "PAPER,lp,0.5,MEAN,0",
    "PAPER,mps,0.5,MEAN,0",
    "COMPACT,lp,1,MEAN,0",
    "COMPACT,mps,0,MEAN,0",
    "PAPER,lp,0,MEAN,0",
    "COMPACT,lp,1,MEDIAN,30",
    "COMPACT,mps,0.5,MEDIAN,3"
  })
  void aFileSolvesToTheOptimum(
      Formulation formulation,
      String format,
      double lambda,
      Centre centre,
      double price,
      @TempDir Path folder)
      throws IOException {
    double[][] features = {{0, 1e-3}, {4, 2}, {1, 1}, {3, -2}, {0.5, 0}};
    Problem problem =
        Problem.builder(1001, 1001, 1010, 1021, 1400)
            .features(features)
            .buckets(2)
            .lambda(lambda)
            .centre(centre)
            .bitPrice(price)
            .bitsPerBucket(6)
            .build();
    double optimum =
        IntStream.range(0, 32)
            .mapToDouble(
                set ->
                    problem
                        .cost(
                            problem.scheme(
                                IntStream.range(0, 5).map(key -> (set >> key) & 1).toArray()))
                        .objective())
            .min()
            .orElseThrow();
    Milp milp = Milp.of(problem, formulation);
    StringBuilder text = new StringBuilder();
    if (format.equals("lp")) {
      milp.writeLp(text);
    } else {
      milp.writeMps(text);
    }
    assertThat(text.toString().lines()).allMatch(line -> line.length() < 255);
    Path file = Files.writeString(folder.resolve("model." + format), text);
    Pointer highs = API.Highs_create();
    // HiGHS's readers take the decimal mark from the locale.
    try (NumericLocale unused = NumericLocale.standard()) {
      API.Highs_setBoolOptionValue(highs, "output_flag", 0);
      API.Highs_setDoubleOptionValue(highs, "mip_rel_gap", 0);
      assertThat(API.Highs_readModel(highs, file.toString())).isZero();
      assertThat(API.Highs_getNumCol(highs)).isEqualTo(milp.model().variables());
      assertThat(API.Highs_getNumRow(highs)).isEqualTo(milp.model().rows());
      assertThat(API.Highs_run(highs)).isZero();
      assertThat(API.Highs_getObjectiveValue(highs)).isCloseTo(optimum, withinPercentage(1e-4));
      double[] values = new double[milp.model().variables()];
      API.Highs_getSolution(highs, values, null, null, null);
      assertThat(problem.cost(milp.scheme(values)).objective())
          .isCloseTo(optimum, withinPercentage(1e-9));
    } finally {
      API.Highs_destroy(highs);
    }
  }
}
