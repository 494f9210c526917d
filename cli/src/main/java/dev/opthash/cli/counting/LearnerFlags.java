package dev.opthash.cli.counting;

import dev.opthash.cli.solving.ChainFlag;
import dev.opthash.cli.solving.SolutionChecks;
import dev.opthash.cli.solving.SolverFlags;
import dev.opthash.learn.Learner;
import dev.opthash.learn.Packer;
import dev.opthash.sketch.Classifier;
import dev.opthash.solver.SolveOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that learn and evaluate pass on to the learner. */
public final class LearnerFlags {
  @Option(
      names = "--classifier",
      paramLabel = "C",
      description = "For keys that are not stored: none (the default), logreg, cart or rf.")
  Classifier classifier = Classifier.NONE;

  @Option(
      names = "--ratio",
      paramLabel = "C",
      description =
          "Fill the budget as the paper does: sample keys by frequency, with C buckets a key, such"
              + " as 0.3.")
  @Nullable Double ratio;

  @Mixin ChainFlag chainFlag;

  @Option(
      names = "--lambda",
      paramLabel = "L",
      description = "The weight of counts against features, from 0 to 1 (default: 1).")
  double lambda = 1;

  @Mixin SolverFlags solverFlags;

  boolean hasClassifier() {
    return classifier != Classifier.NONE;
  }

  public boolean usesFeatures() {
    return lambda < 1 || hasClassifier();
  }

  public SolveOptions options() {
    return solverFlags.options();
  }

  /** A packer with the same solver and options. */
  public Packer packer() {
    SolveOptions options = options();
    return new Packer()
        .withSolver(chainFlag.solver(options))
        .withOptions(options)
        .withListener(SolutionChecks::requireScheme);
  }

  public Learner learner() {
    SolveOptions options = options();
    Learner learner =
        new Learner()
            .withSolver(chainFlag.solver(options))
            .withOptions(options)
            .withLambda(lambda)
            .withClassifier(classifier)
            .withListener(SolutionChecks::requireScheme);
    return ratio == null ? learner : learner.withRatio(ratio);
  }
}
