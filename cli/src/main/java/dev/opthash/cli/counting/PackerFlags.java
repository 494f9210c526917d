package dev.opthash.cli.counting;

import dev.opthash.cli.command.Units;
import dev.opthash.cli.solving.ChainFlag;
import dev.opthash.cli.solving.SolverFlags;
import dev.opthash.learn.Packer;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.internal.BadArgumentException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say which table to pack. */
final class PackerFlags {
  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      converter = Units.Bytes.class,
      description = "The least average error in these bytes, such as 30KB. 1 KB is 1,000 bytes.")
  @Nullable Long memory;

  @Option(
      names = "--max-error",
      paramLabel = "SHARE",
      converter = Units.Share.class,
      description = "The smallest table with every count this close, such as 5%% or 0.05.")
  @Nullable Double maxError;

  @Option(
      names = "--false-positives",
      paramLabel = "SHARE",
      converter = Units.ShareOrAny.class,
      description =
          "The most absent keys that may get a count, such as 1%%, or any. Each halving takes a bit"
              + " a key. Default: 1 in 256; with --memory, any until the table is exact.")
  @Nullable Double falsePositives;

  @Option(
      names = "--scheme",
      paramLabel = "FILE",
      description = "Use the buckets that 'opthash solve -o' wrote.")
  @Nullable String scheme;

  @Mixin ChainFlag chainFlag;
  @Mixin SolverFlags solverFlags;

  /** The packer, still without the scheme. Wrong flags are refused now, and nothing is read. */
  Packer packer() {
    if (maxError != null && (memory != null || scheme != null)) {
      throw conflict("--max-error", memory != null ? "--memory" : "--scheme");
    }
    if (scheme != null && chainFlag.isGiven()) {
      throw conflict("--solver", "--scheme");
    }
    SolveOptions options = solverFlags.options();
    Packer packer = new Packer().withSolver(chainFlag.solver(options)).withOptions(options);
    if (memory != null) {
      packer = packer.withMemory(memory);
    }
    if (maxError != null) {
      packer = packer.withMaxError(maxError);
    }
    try {
      return falsePositives == null ? packer : packer.withFalsePositiveRate(falsePositives);
    } catch (BadArgumentException refused) {
      throw new BadArgumentException("--false-positives: " + refused.getMessage());
    }
  }

  private static BadArgumentException conflict(String one, String other) {
    return new BadArgumentException(
        one + " and " + other + " each choose the buckets; give only one of them");
  }

  /** Why no solver will run, or empty if one may. */
  Optional<String> whyNoSolver() {
    if (scheme != null) {
      return Optional.of("the scheme gives the buckets");
    }
    if (maxError != null) {
      return Optional.of("--max-error gives the buckets");
    }
    return memory == null
        ? Optional.of("without --memory each count has its own bucket")
        : Optional.empty();
  }
}
