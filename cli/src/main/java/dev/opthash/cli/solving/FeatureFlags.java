package dev.opthash.cli.solving;

import dev.opthash.cli.command.Inputs;
import dev.opthash.cli.input.InputException;
import dev.opthash.cli.output.Console;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.learn.Learner;
import dev.opthash.learn.Prefix;
import dev.opthash.solver.Problem;
import dev.opthash.solver.internal.ColumnMoments;
import dev.opthash.solver.internal.features.ProblemFeatures;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import picocli.CommandLine.Option;

/** The flags that make a solver's features from a table, and the notes on those features. */
public final class FeatureFlags {
  /** A feature with this share of the variance leaves the others next to no say. */
  private static final double DOMINANT_SHARE = 0.95;

  /** Among fewer keys, a real feature could run 1, 2, 3 by chance. */
  private static final int MIN_KEYS_FOR_ROW_NUMBERS = 6;

  private static final Pattern NAME_OF_AN_ID =
      Pattern.compile("(?i:(.*[^a-z])?(id|index|row))|.*[a-z]I[dD]");

  @Option(
      names = "--text-features",
      description =
          "Add the paper's features of each key's text: four counts of characters, and its uses of"
              + " the 500 commonest words.")
  boolean text;

  @Option(
      names = "--scale-features",
      description =
          "Bring each feature to mean 0 and variance 1, so that its unit does not decide its"
              + " weight.")
  boolean scaled;

  public Learner applyTo(Learner learner) {
    return learner.withTextFeatures(text).withScaledFeatures(scaled);
  }

  /** The table with the features that a solver gets, before any scaling. */
  public Prefix features(Prefix table) {
    return text ? table.withTextFeatures() : table;
  }

  /**
   * Refuses a λ below 1 without features, and gives a note on each thing in the table that may not
   * be what the user meant.
   *
   * @param table with the features that a solver gets
   * @param columnsNamed whether {@code --features} named the columns, and only a solver reads them
   */
  public void check(
      Console console, String file, Prefix table, double lambda, boolean columnsNamed) {
    if (lambda < 1 && table.featureNames().isEmpty()) {
      throw new InputException(
          file
              + ": --lambda "
              + lambda
              + " weighs features, but there are no numeric feature columns; add some, give"
              + " --text-features, or use --lambda 1");
    }
    Consumer<String> note =
        words -> console.note("Note: " + Inputs.displayName(file) + ": " + words + ".");
    if (lambda == 1) {
      if (columnsNamed || text || scaled) {
        note.accept(
            "features were asked for, but lambda 1 gives them no weight; give a --lambda below 1");
      }
      return;
    }
    Problem problem = table.problem().buckets(1).build();
    ColumnMoments moments = ColumnMoments.ofAll(ProblemFeatures.of(problem));
    List<String> names = table.featureNames();
    List<String> rowNumbers =
        IntStream.range(0, columnsNamed ? 0 : names.size())
            .filter(
                d ->
                    moments.nonzeros(d) >= problem.size() - 1
                        && isRowNumber(problem, d, names.get(d)))
            .mapToObj(names::get)
            .toList();
    if (!rowNumbers.isEmpty()) {
      note.accept(
          (rowNumbers.size() == 1
                  ? "the feature " + InputException.list(rowNumbers) + " looks like a row number"
                  : "the features " + InputException.list(rowNumbers) + " look like row numbers")
              + "; name the features to use with --features");
    }
    int widest = moments.widest();
    long varying = IntStream.range(0, names.size()).filter(d -> moments.scatter(d) > 0).count();
    if (!scaled && varying > 1 && moments.scatter(widest) >= DOMINANT_SHARE * moments.scatter()) {
      note.accept(
          "the feature "
              + InputException.show(names.get(widest))
              + " has "
              + Text.percent(moments.scatter(widest) / moments.scatter())
              + " of the variance, so the others hardly count; --scale-features weighs them alike");
    }
  }

  /**
   * Whether a feature is a different whole number for each key, with no gaps or with the name of an
   * id.
   */
  private static boolean isRowNumber(Problem problem, int dimension, String name) {
    double[] values =
        IntStream.range(0, problem.size())
            .mapToDouble(key -> problem.feature(key, dimension))
            .sorted()
            .toArray();
    boolean named = NAME_OF_AN_ID.matcher(name).matches();
    for (int at = 0; at < values.length; at++) {
      double step = at == 0 ? 1 : values[at] - values[at - 1];
      if (values[at] != Math.rint(values[at]) || step == 0 || (step > 1 && !named)) {
        return false;
      }
    }
    return values.length >= (named ? 2 : MIN_KEYS_FOR_ROW_NUMBERS);
  }
}
