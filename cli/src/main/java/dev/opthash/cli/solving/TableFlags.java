package dev.opthash.cli.solving;

import dev.opthash.cli.command.Inputs;
import dev.opthash.cli.input.InputOptions;
import dev.opthash.cli.input.Wanted;
import dev.opthash.cli.output.Console;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.learn.Prefix;
import dev.opthash.solver.Centre;
import dev.opthash.solver.Problem;
import dev.opthash.solver.internal.BadArgumentException;
import java.util.stream.IntStream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say how to read a table and what a scheme of its keys costs, apart from λ. */
public final class TableFlags {

  @Option(
      names = {"--centre", "--center"},
      paramLabel = "C",
      description = "What a bucket's errors are measured from: mean (the default) or median.")
  Centre centre = Centre.MEAN;

  @Option(
      names = "--bit-price",
      paramLabel = "P",
      description = "What each bit that it takes to store the scheme costs (default: 0).")
  double bitPrice;

  @Option(
      names = "--bucket-bits",
      paramLabel = "B",
      description = "The bits that each bucket in use takes, beside its keys' (default: 0).")
  double bucketBits;

  @Mixin FeatureFlags features;
  @Mixin InputOptions input;

  /** Refuses a value of {@code --lambda} that is out of range. */
  public static void checkLambda(double lambda) {
    if (!(lambda >= 0 && lambda <= 1)) {
      throw new BadArgumentException("--lambda must be between 0 and 1, not " + lambda);
    }
  }

  /** Refuses a value of {@code --buckets} that is out of range. */
  public static void checkBuckets(int buckets) {
    if (buckets < 1) {
      throw new BadArgumentException("--buckets must be at least 1, not " + buckets);
    }
  }

  /** Reads a table for problems whose least λ is this one. */
  public Prefix read(Console console, String file, double lambda) {
    checkLambda(lambda);
    checkFactor("--bit-price", bitPrice);
    checkFactor("--bucket-bits", bucketBits);
    // At λ = 1 the features have no weight, and serve only to report the similarity error.
    Prefix table =
        features.features(
            Inputs.prefix(console, file, input, new Wanted(true, true, null, lambda == 1)));
    features.check(console, file, table, lambda, input.namesFeatures());
    if (lambda == 1
        && table.size() > 1
        && IntStream.range(1, table.size()).allMatch(key -> table.count(key) == table.count(0))) {
      console.note(
          "Note: "
              + Inputs.displayName(file)
              + ": every key has the count "
              + Text.whole(table.count(0))
              + ", so at lambda 1 no scheme has any error; name the column of counts with --count,"
              + " or weigh features with a --lambda below 1.");
    }
    return table;
  }

  private static void checkFactor(String flag, double value) {
    if (!(value >= 0 && value <= 1e100)) {
      throw new BadArgumentException(flag + " must be between 0 and 1e100, not " + value);
    }
  }

  public Problem problem(Prefix table, int buckets, double lambda) {
    return table
        .problem()
        .scaleFeatures(features.scaled)
        .buckets(buckets)
        .lambda(lambda)
        .centre(centre)
        .bitPrice(bitPrice)
        .bitsPerBucket(bucketBits)
        .build();
  }
}
