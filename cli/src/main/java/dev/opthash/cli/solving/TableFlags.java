package dev.opthash.cli.solving;

import dev.opthash.cli.command.Inputs;
import dev.opthash.cli.input.InputException;
import dev.opthash.cli.input.InputOptions;
import dev.opthash.cli.input.Wanted;
import dev.opthash.cli.output.Console;
import dev.opthash.learn.Prefix;
import dev.opthash.solver.Centre;
import dev.opthash.solver.Problem;
import dev.opthash.solver.internal.BadArgumentException;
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
    Prefix table = Inputs.prefix(console, file, input, new Wanted(true, true, null, lambda == 1));
    if (lambda < 1 && table.featureNames().isEmpty()) {
      throw new InputException(
          file
              + ": --lambda "
              + lambda
              + " weighs features, but there are no numeric feature columns; add some, or use"
              + " --lambda 1");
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
        .buckets(buckets)
        .lambda(lambda)
        .centre(centre)
        .bitPrice(bitPrice)
        .bitsPerBucket(bucketBits)
        .build();
  }
}
