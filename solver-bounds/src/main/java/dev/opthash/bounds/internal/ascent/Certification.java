package dev.opthash.bounds.internal.ascent;

import static java.lang.System.Logger.Level.DEBUG;

import dev.opthash.bounds.internal.pricing.Oracle;
import dev.opthash.bounds.internal.pricing.Pricing;
import dev.opthash.solver.Solution;
import java.util.Locale;

/**
 * Alternates dual ascent with calls of the oracle, and so proves ever tighter bounds.
 *
 * <p>The ascent gives an estimate E of the bound, which is not proved. Its residual says how much E
 * has lately moved. A call of the oracle proves a bound of E − L, for a loss L that this class
 * chooses. A smaller loss takes more work, about in proportion to (1 / L)^p, where the power p is
 * higher for many features.
 *
 * <p>Each {@link #step} does one or both of these:
 *
 * <ol>
 *   <li>It climbs, unless the residual is small beside the last loss. A better estimate would then
 *       be hidden by the loss.
 *   <li>It calls the oracle once the ascent has converged, or has had as much work as the last call
 *       took. Among many buckets, the ascent gets twice that. The loss is chosen so that the call
 *       takes a few times the work of the one before. Near the time limit, it is chosen so that the
 *       call takes most of the work that is left.
 * </ol>
 *
 * <p>The caller stops when {@link #isSettled} says that more work would hardly narrow the gap.
 */
final class Certification {
  private static final System.Logger LOG = System.getLogger(Certification.class.getName());

  /**
   * Each call of the oracle is planned to take this many times the work of the one before. All
   * earlier calls together then cost half as much as the last.
   */
  private static final double GROWTH = 3;

  /**
   * A call is given up at this many times its planned work. The plan is rough, and a call that is
   * given up proves little, so this is generous.
   */
  private static final long OVERRUN = 8;

  /**
   * The last call is planned for this share of the work that is left, so that it still ends in time
   * if it runs a little over.
   */
  private static final double LAST_SHARE = 0.75;

  /**
   * The power p for each feature. The oracle's boxes multiply along each axis, but most are closed
   * early. Fitting p to the calls so far gave no smaller gaps, with 2 to 10 features and limits of
   * 6 to 30 s.
   */
  private static final double POWER_PER_FEATURE = 0.27;

  /** Even with no features, the oracle splits the ranges of means and of sizes. */
  private static final double MIN_POWER = 1.5;

  /**
   * The loss falls by this factor at most from one call to the next, since the power law is only a
   * rough guide.
   */
  private static final double MIN_LOSS_RATIO = 0.1;

  /** A loss far below the residual is wasted, as the next climb will move the estimate by more. */
  private static final double MIN_LOSS_PER_RESIDUAL = 0.25;

  /**
   * A call may lose at most this share of the distance from the known bound up to the estimate, so
   * that it raises the bound.
   */
  private static final double MAX_LOSS = 0.9;

  /**
   * The same for the first call, which may be the only one. At 0.9, the gaps after 7 s were up to
   * twice as wide on 500 and 2,000 Zipf keys.
   */
  private static final double MAX_FIRST_LOSS = 0.7;

  /** An estimate that is this many residuals below a known bound will not catch up with it. */
  private static final double HOPELESS_RESIDUALS = 10;

  /**
   * Among many buckets and few features, the first loss is at most this share of the objective. A
   * looser call would take nearly as long.
   */
  private static final double FIRST_LOSS_IF_MANY = 0.02;

  /** The least work for a call, which takes some milliseconds. */
  private static final long MIN_WORK = 200_000;

  /**
   * The ascent has converged when its residual is this share of the loss, since more climbing would
   * then hardly change the proved bound.
   */
  private static final double CONVERGED = 0.05;

  /**
   * Even a converged ascent gets this share of the oracle's work, so that it can use the buckets
   * that the oracle found.
   */
  private static final double MIN_ASCENT_SHARE = 0.15;

  /**
   * A gain of this share of the objective is negligible, whatever the gap. It is well within the
   * tolerance of a proof.
   */
  private static final double NEGLIGIBLE = Solution.TOLERANCE / 5;

  private final DualAscent ascent;
  private double bound;

  // The loss and the work of the last call that finished.
  private double loss = Double.POSITIVE_INFINITY;
  private long work;

  /** The power of 1 / loss by which the work is expected to grow. */
  private final double power;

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
    power = Math.max(MIN_POWER, POWER_PER_FEATURE * ascent.dimensions());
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
        || HOPELESS_RESIDUALS * ascent.residual() < -gain;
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
   * Whether the ascent has had enough work for the next call of the oracle. Among many buckets even
   * a loose call is slow, so the call also waits until the estimate has nearly settled.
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
        work == 0 || gaveUp
            ? gain
            : loss * Math.max(MIN_LOSS_RATIO, Math.pow(work / aim, 1 / power));
    if (work == 0 && !gaveUp && ascent.discounts() && ascent.dimensions() <= Pricing.FEW_FEATURES) {
      wanted = Math.min(wanted, FIRST_LOSS_IF_MANY * cost);
    }
    wanted =
        Math.max(
            wanted,
            Math.max(MIN_LOSS_PER_RESIDUAL * ascent.residual(), negligible(cost, precision)));
    return Math.min(wanted, (work == 0 ? MAX_FIRST_LOSS : MAX_LOSS) * gain);
  }
}
