package dev.opthash.solver;

import dev.opthash.solver.internal.BadArgumentException;
import dev.opthash.solver.internal.SparseRows;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An instance of the hashing problem: put n keys, each with a count and features, into at most b
 * buckets. Keys are identified by their positions, from 0. Immutable.
 *
 * <p>The objective to minimise is
 *
 * <pre>λ · Σ |count − its bucket's mean count| + (1 − λ) · Σ ‖x − y‖²</pre>
 *
 * <p>The first sum is over all keys, and is called the estimation error. The second is over the
 * features x and y of all ordered pairs of keys in one bucket, and is called the similarity error.
 *
 * <p>By default this is the paper's problem. Each {@link Variant} changes it in one way: errors are
 * measured from medians, a price on {@link #bits} is added to the objective, or each key stands for
 * many.
 */
public final class Problem {

  /** Keeps a price times a number of bits far from overflow. */
  private static final double MAX_FACTOR = 1e100;

  private final long[] counts;
  private final SparseRows features;
  private final int buckets;
  private final double lambda;
  private final Centre centre;
  private final double bitPrice;
  private final double bitsPerBucket;

  /** Null if all are 1. */
  private final int @Nullable [] multiplicities;

  private Problem(Builder parts, SparseRows features, int @Nullable [] multiplicities) {
    this.features = features;
    this.multiplicities = multiplicities;
    counts = parts.counts;

    buckets = parts.buckets;
    lambda = parts.lambda;
    centre = parts.centre;
    bitPrice = parts.bitPrice;
    bitsPerBucket = parts.bitsPerBucket;
  }

  /** Starts a problem with one key for each count. */
  public static Builder builder(long... counts) {
    return new Builder(counts.clone());
  }

  /** The number of keys, n. */
  public int size() {
    return counts.length;
  }

  /**
   * The count of one key.
   *
   * @throws IndexOutOfBoundsException if there is no such key
   */
  public long count(int key) {
    return counts[key];
  }

  /** A copy of all counts. */
  public long[] counts() {
    return counts.clone();
  }

  /** The number of features of each key, which may be 0. */
  public int dimensions() {
    return features.width();
  }

  /**
   * One feature of one key.
   *
   * @throws IndexOutOfBoundsException if there is no such key or feature
   */
  public double feature(int key, int dimension) {
    return features.get(
        Objects.checkIndex(key, size()), Objects.checkIndex(dimension, dimensions()));
  }

  /**
   * The features of a key that are not zero, in rising order. A backend that reads only these takes
   * time in proportion to their number, however many {@link #dimensions} there are.
   *
   * @throws IndexOutOfBoundsException if there is no such key
   */
  public int[] nonzeroDimensions(int key) {
    return features.columns(Objects.checkIndex(key, size()));
  }

  SparseRows features() {
    return features;
  }

  /**
   * The squared Euclidean distance between two keys' features.
   *
   * @throws IndexOutOfBoundsException if there are features, and no such keys
   */
  public double squaredDistance(int key, int other) {
    return dimensions() == 0
        ? 0
        : features.squaredDistance(
            Objects.checkIndex(key, size()), Objects.checkIndex(other, size()));
  }

  /** The most buckets that a scheme may use, b. It may exceed the number of keys. */
  public int buckets() {
    return buckets;
  }

  /** The weight of the estimation error, in [0, 1]. */
  public double lambda() {
    return lambda;
  }

  /** The count of a bucket from which its keys' errors are measured. */
  public Centre centre() {
    return centre;
  }

  /** What each of a scheme's {@link #bits} adds to the objective. */
  public double bitPrice() {
    return bitPrice;
  }

  /** The bits that each bucket in use takes, whatever its size. */
  public double bitsPerBucket() {
    return bitsPerBucket;
  }

  /**
   * How many keys of its count one key stands for.
   *
   * @throws IndexOutOfBoundsException if there is no such key
   */
  public int multiplicity(int key) {
    Objects.checkIndex(key, counts.length);
    return multiplicities == null ? 1 : multiplicities[key];
  }

  /** The variants that this problem uses. The set is empty for the paper's problem. */
  public Set<Variant> variants() {
    Set<Variant> variants = EnumSet.noneOf(Variant.class);
    if (centre == Centre.MEDIAN) {
      variants.add(Variant.MEDIAN);
    }
    if (bitPrice > 0) {
      variants.add(Variant.BIT_PRICE);
    }
    if (multiplicities != null) {
      variants.add(Variant.MULTIPLICITIES);
    }
    return Collections.unmodifiableSet(variants);
  }

  /**
   * The scheme that puts key i into bucket {@code assignment[i]}.
   *
   * @throws IllegalArgumentException unless each key has a bucket from 0 to b − 1
   */
  public Scheme scheme(int... assignment) {
    for (int bucket : assignment) {
      if (bucket >= buckets) {
        throw new IllegalArgumentException(
            "bucket " + bucket + " is out of range: the problem has " + buckets + " buckets");
      }
    }
    return Scheme.sharing(counts, assignment);
  }

  /**
   * Scores a scheme's assignment with this problem's counts and features.
   *
   * @throws IllegalArgumentException if the scheme has other keys or too many buckets
   */
  public Cost cost(Scheme scheme) {
    checkFits(scheme);
    ObjectiveParts errors = Objective.of(this, scheme);
    return new Cost(errors.objective(), errors.estimation(), errors.similarity());
  }

  /**
   * The bits that it takes to store a scheme, whether or not they have a price: Σ nⱼ · log₂(n / nⱼ)
   * over buckets of nⱼ keys, and {@link #bitsPerBucket} for each. Both n and nⱼ count a key as
   * often as its multiplicity.
   *
   * @throws IllegalArgumentException if the scheme has other keys or too many buckets
   */
  public double bits(Scheme scheme) {
    checkFits(scheme);
    return Objective.bits(this, scheme);
  }

  private void checkFits(Scheme scheme) {
    if (scheme.size() != size() || scheme.buckets() > buckets) {
      throw new IllegalArgumentException(
          "a scheme of "
              + scheme.size()
              + " keys in "
              + scheme.buckets()
              + " buckets does not fit a problem of "
              + size()
              + " keys and "
              + buckets
              + " buckets");
    }
  }

  @Override
  public String toString() {
    return "Problem[keys="
        + size()
        + ", features="
        + dimensions()
        + ", buckets="
        + buckets
        + ", lambda="
        + lambda
        + (centre == Centre.MEAN ? "" : ", centre=" + centre)
        + (bitPrice == 0 ? "" : ", bitPrice=" + bitPrice)
        + (bitsPerBucket == 0 ? "" : ", bitsPerBucket=" + bitsPerBucket)
        + (multiplicities == null ? "" : ", with multiplicities")
        + "]";
  }

  /** Collects the parts of a problem. Only the number of buckets is required. Not thread-safe. */
  public static final class Builder {
    private final long[] counts;
    private Supplier<SparseRows> features = () -> new SparseRows(0);
    private boolean scalesFeatures;
    private int buckets;
    private double lambda = 1;
    private Centre centre = Centre.MEAN;
    private double bitPrice;
    private double bitsPerBucket;
    private int @Nullable [] multiplicities;

    private Builder(long[] counts) {
      this.counts = counts;
    }

    /** One row of finite numbers for each key, all of one length. Needed when λ is below 1. */
    public Builder features(double[][] features) {
      this.features =
          () -> features == null ? new SparseRows(0) : GivenFeatures.dense(counts.length, features);
      return this;
    }

    /**
     * The features as sparse rows, in place of {@link #features}. The problem is the same either
     * way, and takes memory only for the values that are not zero.
     *
     * @param dimensions the number of features
     * @param listed for each key, some of the features by their numbers from 0, in rising order
     * @param values for each key, the values of those features; its other features are zero
     */
    public Builder sparseFeatures(int dimensions, int[][] listed, double[][] values) {
      features = () -> GivenFeatures.sparse(counts.length, dimensions, listed, values);
      return this;
    }

    /**
     * Whether to standardise each feature to the mean 0 and the variance 1, so that its unit does
     * not decide its weight. A constant feature becomes 0. A feature that is zero for at least half
     * of the keys is scaled but not shifted, so that it stays sparse. A shift would change no
     * distance, so the costs are the same.
     */
    public Builder scaleFeatures(boolean scalesFeatures) {
      this.scalesFeatures = scalesFeatures;
      return this;
    }

    /** The most buckets to use, at least 1. */
    public Builder buckets(int buckets) {
      this.buckets = buckets;
      return this;
    }

    /** The weight of the estimation error, in [0, 1]. The default, 1, ignores features. */
    public Builder lambda(double lambda) {
      this.lambda = lambda;
      return this;
    }

    /** The count of a bucket from which errors are measured. The default is the mean. */
    public Builder centre(Centre centre) {
      this.centre = Objects.requireNonNull(centre, "centre");
      return this;
    }

    /**
     * What each of a scheme's {@linkplain Problem#bits bits} costs, from 0, the default, to 1e100.
     */
    public Builder bitPrice(double bitPrice) {
      this.bitPrice = bitPrice;
      return this;
    }

    /** The bits that each bucket in use takes, from 0, the default, to 1e100. */
    public Builder bitsPerBucket(double bitsPerBucket) {
      this.bitsPerBucket = bitsPerBucket;
      return this;
    }

    /**
     * How many keys of its count each key stands for, so that a histogram can be posed as it is.
     * Each is at least 1, and their total at most 2³¹ − 1. They need the median as the centre, and
     * no features.
     */
    public Builder multiplicities(int... multiplicities) {
      this.multiplicities = multiplicities.clone();
      return this;
    }

    /**
     * Checks and copies the parts.
     *
     * @throws IllegalArgumentException naming the first part that is wrong
     */
    public Problem build() {
      Scheme.checkCounts(counts);
      if (buckets < 1) {
        throw new BadArgumentException("buckets must be at least 1, not " + buckets);
      }
      if (!(lambda >= 0 && lambda <= 1)) {
        throw new BadArgumentException("lambda must be between 0 and 1, not " + lambda);
      }
      SparseRows rows = features.get();
      if (lambda < 1 && rows.width() == 0) {
        throw new BadArgumentException(
            "lambda "
                + lambda
                + " weighs features, but there are none: give features, or use lambda 1");
      }
      checkFactor("the price of a bit", bitPrice);
      checkFactor("the bits per bucket", bitsPerBucket);
      boolean weighted =
          multiplicities != null && total(multiplicities, rows.width()) > counts.length;
      return new Problem(
          this,
          scalesFeatures ? GivenFeatures.scaled(rows) : rows,
          weighted ? multiplicities : null);
    }

    private static void checkFactor(String name, double value) {
      if (!(value >= 0 && value <= MAX_FACTOR)) {
        throw new BadArgumentException(name + " must be between 0 and 1e100, not " + value);
      }
    }

    /** Checks the multiplicities, and adds them up. */
    private long total(int[] given, int dimensions) {
      if (given.length != counts.length) {
        throw new IllegalArgumentException(
            "there are " + counts.length + " counts but " + given.length + " multiplicities");
      }
      if (centre != Centre.MEDIAN) {
        throw new BadArgumentException("multiplicities need the median as the centre");
      }
      if (dimensions > 0) {
        throw new BadArgumentException("keys with multiplicities cannot have features");
      }
      long total = 0;
      for (int key = 0; key < given.length; key++) {
        if (given[key] < 1) {
          throw new BadArgumentException(
              "key " + key + " has the multiplicity " + given[key] + ": each must be at least 1");
        }
        total += given[key];
      }
      if (total > Integer.MAX_VALUE) {
        throw new BadArgumentException(
            "the multiplicities add up to "
                + total
                + " keys, and the most is "
                + Integer.MAX_VALUE);
      }
      return total;
    }
  }
}
