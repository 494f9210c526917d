package dev.opthash.cli.solving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.opthash.cli.Cli;
import dev.opthash.solver.Centre;
import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.milp.Milp;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExportCommandTest {
  @TempDir Path folder;

  /** Five keys, whose features are 1, 5, 30, 20 and 90 with this exponent. */
  private static String table(String exponent) {
    return "key,count,x\na,1,1@\nb,3,5@\nc,10,30@\nd,11,20@\ne,12,90@\n".replace("@", exponent);
  }

  private static Cli export(String table, int lambda, String scale) {
    return Cli.piped(
        table,
        "export",
        "-",
        "--buckets",
        2,
        "--lambda",
        lambda,
        "--objective-scale",
        scale,
        "-o",
        "-");
  }

  private static double costOfTheFirstPair(Cli export) {
    return Double.parseDouble(
        Pattern.compile("(\\S+) pair_0_1")
            .matcher(export.text())
            .results()
            .findFirst()
            .orElseThrow()
            .group(1));
  }

  @Test
  void theModelHasTheCentreAndThePriceOnBits() throws IOException {
    Problem problem =
        Problem.builder(1, 3, 10)
            .buckets(2)
            .centre(Centre.MEDIAN)
            .bitPrice(2)
            .bitsPerBucket(5)
            .build();
    StringWriter expected = new StringWriter();
    Milp.of(problem, Formulation.COMPACT).writeLp(expected);
    String counts = "key,count\na,1\nb,3\nc,10\n";
    String export = "export - -o - --buckets 2 --centre median --bit-price 2 --bucket-bits 5";

    assertThat(Cli.piped(counts, (Object[]) export.split(" ")).text())
        .isEqualTo(expected.toString());
    Cli.piped(counts, (Object[]) (export + " --formulation paper").split(" "))
        .isRefused("use the compact formulation");
  }

  @ParameterizedTest
  @CsvSource({"e-5, 32e-10, 1e8", "e12, 32e24, 1e-26"})
  void extremeCostsKeepTheirUnitsAndAWarningNamesTheCure(
      String exponent, double cost, String scale) {
    Cli plain = export(table(exponent), 0, "1");
    assertThat(costOfTheFirstPair(plain)).isCloseTo(cost, withinPercentage(1e-9));
    assertThat(plain.err()).contains("Warning", "--objective-scale " + scale + ".");
    assertThat(plain.text()).contains("\\ Warning");

    Cli scaled = export(table(exponent), 0, scale);
    assertThat(costOfTheFirstPair(scaled)).isCloseTo(0.32, withinPercentage(1e-9));
    assertThat(scaled.text()).contains("times " + Double.valueOf(scale)).doesNotContain("Warning");
    assertThat(scaled.err()).contains("by " + Double.valueOf(scale)).doesNotContain("Warning");
  }

  @Test
  void numbersTooFarApartForAnyScaleAreToldOf() {
    assertThat(export(table("e-5").replace("90e-5", "900"), 0, "1").err()).contains("no scale");
    assertThat(export("key,count\na,1\nb,2\nc,9000000\n", 1, "1").err()).contains("at any scale");
  }

  @Test
  void theLibraryWarnsInTheFile() throws IOException {
    StringBuilder text = new StringBuilder();
    Problem problem =
        Problem.builder(1, 1, 1)
            .features(new double[][] {{0}, {1e-5}, {3e-5}})
            .buckets(2)
            .lambda(0)
            .build();
    Milp.of(problem, Formulation.PAPER).writeMps(text);
    assertThat(text).contains("* Warning: the optimum may be near 2.0e-10");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-1", "NaN", "Infinity", "1e308"})
  void aScaleThatSpoilsTheModelIsRefused(String scale) {
    export(table(""), 0, scale).isRefused("--objective-scale");
  }

  @Test
  void mpsSaysThatItIsFreeAndTameCostsGetNoWarning() throws IOException {
    Path file = folder.resolve("m.mps");
    Cli export = Cli.piped(table(""), "export", "-", "--buckets", 2, "--lambda", 0.5, "-o", file);
    assertThat(export.err()).contains("free-format MPS").doesNotContain("Warning");
    assertThat(Files.readAllLines(file))
        .contains("* This is free-format MPS.", "NAME opthash FREE");
    assertThat(Cli.run("export", "--help").text()).contains("free format");
  }
}
