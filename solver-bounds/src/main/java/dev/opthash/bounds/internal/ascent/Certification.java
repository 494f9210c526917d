package dev.opthash.bounds.internal.ascent;

import static java.lang.System.Logger.Level.DEBUG;

import dev.opthash.bounds.internal.pricing.Oracle;
import dev.opthash.bounds.internal.pricing.Pricing;
import dev.opthash.solver.Solution;
import java.util.Locale;

/**
 * Turns the estimates of a {@link DualAscent} into certain bounds, ever tighter.
 *
 * <p>The oracle is asked to show that the bound is at most some loss below the estimate. Its work
 * grows as a power of 1 / loss, the higher the more features there are. So each call is aimed at a
 * few times the work of the last, and the last call at the work that is left. The ascent gets as
 * much work as the oracle for as long as it moves the estimate by much beside that loss.
 */
final class Certification {
  private static final System.Logger LOG = System.getLogger(Certification.class.getName());

  /** A call of the oracle should take this many times the work of the one before. */
  private static final double GROWTH = 3;

  /** A call is given up at this many times the work that it was aimed at. */
  private static final long OVERRUN = 8;

  /** The last call is aimed at this share of the work that is left. */
  private static final double LAST_SHARE = 0.75;

  /** The first guess of the power. Boxes multiply along each axis, but most are closed early. */
  private static final double POWER_PER_FEATURE = 0.27;

  /** Among many buckets and few features, a looser first call would take nearly as long. */
  private static final double FIRST_LOSS_IF_MANY = 0.02;

  private static final long MIN_WORK = 200_000;

  /** The ascent has converged when its residual is this share of the loss. */
  private static final double CONVERGED = 0.05;

  /** Even a converged ascent gets this share of the oracle's work. */
  private static final double MIN_ASCENT_SHARE = 0.15;

  /** A gain of this share of the objective is negligible, whatever the gap. */
  private static final double NEGLIGIBLE = Solution.TOLERANCE / 5;

  private final DualAscent ascent;
  private double bound;

  // The loss and the work of the last call that finished.
  private double loss = Double.POSITIVE_INFINITY;
  private long work;

  /** The power of 1 / loss by which the work is expected to grow. */
  private double power;

  // The work of the last call, finished or not, and that which the ascent has had since.
  private long spent;
  private long climbed;
  private boolean gaveUp;

  /**
   * Starts to certify.
   *
   * @param known a bound that is already known, since a lower one would be of no use
   */
  Certification(DualAscent ascent, double known) {
    this.ascent = ascent;
    bound = known;
    power = Math.max(1.5, POWER_PER_FEATURE * ascent.dimensions());
  }

  DualAscent ascent() {
    return ascent;
  }

  /** The best certain bound. */
  double bound() {
    return bound;
  }

  /** Whether more work would gain less than a share of the gap to a scheme of this cost. */
  boolean isSettled(double cost, double precision) {
    double negligible = negligible(cost, precision);
    // Where the allowance for rounding is large, even an exact call leaves the bound short.
    boolean exact = climbed == 0 && !gaveUp && loss <= 2 * negligible;
    double gain = ascent.estimate() - bound;
    return (ascent.residual() <= negligible && (exact || gain <= 2 * negligible))
        || 10 * ascent.residual() < -gain;
  }

  private double negligible(double cost, double precision) {
    return Math.max(NEGLIGIBLE * cost, precision * (cost - Math.max(bound, ascent.estimate())));
  }

  /**
   * Climbs, or calls the oracle, or both. Returns whether it climbed.
   *
   * @param cost of the best scheme
   * @param precision a gain of this share of the gap is negligible
   * @param workLeft about how much more work there will be time for
   */
  boolean step(double cost, double precision, double workLeft) {
    boolean converged = ascent.residual() < CONVERGED * Math.min(loss, ascent.estimate() - bound);
    if (converged
        && (climbed >= MIN_ASCENT_SHARE * spent
            || ascent.residual() <= negligible(cost, precision))) {
      certify(cost, precision, workLeft);
      return false;
    }
    long before = ascent.work();
    ascent.climb();
    climbed += ascent.work() - before;
    double left = workLeft - (double) (ascent.work() - before);
    if (ascent.estimate() > bound && (isDue(cost) || left < GROWTH * climbed)) {
      certify(cost, precision, left);
    }
    return true;
  }

  /**
   * Among many buckets a call takes about as long however loose it is, so it waits for the estimate
   * to be worth it.
   */
  private boolean isDue(double cost) {
    return ascent.discounts()
        ? climbed >= 2 * spent && ascent.residual() < FIRST_LOSS_IF_MANY * cost
        : climbed >= spent;
  }

  private void certify(double cost, double precision, double workLeft) {
    double aim =
        Math.max(MIN_WORK, Math.max((double) climbed, gaveUp ? (double) spent : GROWTH * work));
    if (aim * (1 + GROWTH) > workLeft) {
      aim = Math.max(MIN_WORK, LAST_SHARE * workLeft);
    }
    double wanted = lossFor(aim, cost, precision);
    Oracle.Result result =
        ascent.certify(wanted, (long) Math.max(MIN_WORK, Math.min(workLeft, OVERRUN * aim)));
    bound = Math.max(bound, result.bound());
    if (result.finished()) {
      if (work > 0 && wanted < 0.95 * loss) {
        // The power itself rises as the boxes get small, so a little is added.
        double seen = Math.log((double) result.work() / work) / Math.log(loss / wanted);
        power = Math.max(0.5, 1.15 * seen);
      }
      loss = wanted;
      work = result.work();
    }
    gaveUp = !result.finished();
    spent = result.work();
    climbed = 0;
    LOG.log(
        DEBUG,
        () ->
            String.format(
                Locale.ROOT,
                "round %d: estimate %.9g, bound %.9g; the oracle %s %d boxes and found %d buckets",
                ascent.rounds(),
                ascent.estimate(),
                bound,
                gaveUp ? "gave up after" : "closed",
                result.boxes(),
                result.found().size()));
  }

  /** The loss at which a call should take this much work, and still raise the bound. */
  private double lossFor(double aim, double cost, double precision) {
    double gain = ascent.estimate() - bound;
    double wanted =
        work == 0 || gaveUp ? gain : loss * Math.max(0.1, Math.pow(work / aim, 1 / power));
    if (work == 0 && !gaveUp && ascent.discounts() && ascent.dimensions() <= Pricing.FEW_FEATURES) {
      wanted = Math.min(wanted, FIRST_LOSS_IF_MANY * cost);
    }
    // There is no point in being much more exact than the duals are settled.
    wanted = Math.max(wanted, Math.max(ascent.residual() / 4, negligible(cost, precision)));
    return Math.min(wanted, (work == 0 ? 0.7 : 0.9) * gain);
  }
}
