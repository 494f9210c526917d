package dev.opthash.solver.milp.internal;

import dev.opthash.solver.Centre;
import dev.opthash.solver.Problem;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/**
 * The comment by which an exported model says which problem it is of.
 *
 * @param objective λ and the variants, in the words of the command's flags
 * @param checksum of the keys' counts in their order, and of their features if those have weight
 */
public record ProblemStamp(int keys, int buckets, String objective, String checksum) {
  private static final Pattern LINE =
      Pattern.compile(
          "The problem has (\\d{1,9}) keys and (\\d{1,9}) buckets, with (.*) and the checksum"
              + " (\\w+)\\.");

  public static ProblemStamp of(Problem problem) {
    int dimensions = problem.lambda() < 1 ? problem.dimensions() : 0;
    CRC32C checksum = new CRC32C();
    ByteBuffer row = ByteBuffer.allocate(Long.BYTES + Double.BYTES * dimensions);
    for (int key = 0; key < problem.size(); key++) {
      row.clear().putLong(problem.count(key));
      for (int d = 0; d < dimensions; d++) {
        row.putDouble(problem.feature(key, d));
      }
      checksum.update(row.flip());
    }
    String objective =
        "--lambda "
            + plain(problem.lambda())
            + (problem.centre() == Centre.MEDIAN ? " --centre median" : "")
            + (problem.bitPrice() > 0
                ? " --bit-price "
                    + plain(problem.bitPrice())
                    + " --bucket-bits "
                    + plain(problem.bitsPerBucket())
                : "");
    return new ProblemStamp(
        problem.size(),
        Math.min(problem.buckets(), problem.size()),
        objective,
        Long.toHexString(checksum.getValue()));
  }

  /** Fifteen digits, since versions of Java differ in how many more they print. */
  private static String plain(double value) {
    return new BigDecimal(value).round(new MathContext(15)).stripTrailingZeros().toString();
  }

  /** The stamp that a line of a model holds, if it holds one. */
  public static Optional<ProblemStamp> in(String line) {
    Matcher parts = LINE.matcher(line);
    return parts.find()
        ? Optional.of(
            new ProblemStamp(
                Integer.parseInt(parts.group(1)),
                Integer.parseInt(parts.group(2)),
                parts.group(3),
                parts.group(4)))
        : Optional.empty();
  }

  @Override
  public String toString() {
    return "The problem has "
        + keys
        + " keys and "
        + buckets
        + " buckets, with "
        + objective
        + " and the checksum "
        + checksum
        + ".";
  }
}
