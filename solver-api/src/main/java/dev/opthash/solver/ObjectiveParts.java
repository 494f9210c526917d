package dev.opthash.solver;

/**
 * The objective and its parts, either as a scheme's cost or as lower bounds on every scheme's.
 *
 * @param objective pricedEstimation + (1 − λ) · similarity, for a cost
 * @param pricedEstimation λ · estimation + price · bits, for a cost
 */
record ObjectiveParts(
    double objective, double estimation, double similarity, double pricedEstimation) {
  /** The bounds that need no proof. */
  static final ObjectiveParts ZERO = new ObjectiveParts(0, 0, 0, 0);

  /** The cost of having no scheme. */
  static final ObjectiveParts INFINITE =
      new ObjectiveParts(
          Double.POSITIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          Double.POSITIVE_INFINITY);

  /** The higher of each two bounds. A bound that is infinite or NaN is no bound, and is ignored. */
  ObjectiveParts raisedTo(ObjectiveParts other) {
    return new ObjectiveParts(
        raised(objective, other.objective),
        raised(estimation, other.estimation),
        raised(similarity, other.similarity),
        raised(pricedEstimation, other.pricedEstimation));
  }

  private static double raised(double known, double claimed) {
    return Double.isFinite(claimed) ? Math.max(known, claimed) : known;
  }

  /** Whether any of these bounds is above a cost by more than the relative tolerance. */
  boolean exceed(ObjectiveParts cost, double tolerance) {
    return objective > cost.objective * (1 + tolerance)
        || estimation > cost.estimation * (1 + tolerance)
        || similarity > cost.similarity * (1 + tolerance)
        || pricedEstimation > cost.pricedEstimation * (1 + tolerance);
  }
}
