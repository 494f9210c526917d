package dev.opthash.solver;

/**
 * The part that a backend would play on a problem, and how far it expects to get. {@link
 * Solvers#auto} chooses by this alone. Immutable.
 */
public final class Forecast {
  enum Part {
    START,
    SEARCH,
    CERTIFICATE
  }

  final Part part;
  final double gap;
  final double seconds;

  private Forecast(Part part, double gap, double seconds) {
    this.part = part;
    this.gap = gap;
    this.seconds = seconds;
  }

  /** It makes a first scheme, quickly. {@code auto} runs each such backend once, first. */
  public static Forecast start() {
    return new Forecast(Part.START, 1, 0);
  }

  /**
   * It betters a scheme, and ends by itself. {@code auto} runs each such backend after the starts,
   * and again with new seeds for as long as that pays.
   */
  public static Forecast search() {
    return new Forecast(Part.SEARCH, 1, 0);
  }

  /**
   * It raises the lower bound. Of those that expect to be done within the time limit, {@code auto}
   * first runs the one with the least gap, and of equals the quickest, and then the others while a
   * gap is left.
   *
   * <p>Among ours, {@code bound} forecasts a gap of 0.01, {@code colgen} a proof, 0.005 or 0.02,
   * and a MILP backend on lists of buckets 0.003 or 0.008.
   *
   * @param gap the {@linkplain Solution#gap gap} that it expects to leave, which is 0 for a proof
   * @param seconds about how long that takes; once it has narrowed the gap, it is not stopped as
   *     stalled before then
   * @throws IllegalArgumentException unless the gap is from 0 to 1, and the time 0 or more
   */
  public static Forecast certificate(double gap, double seconds) {
    if (!(gap >= 0 && gap <= 1 && seconds >= 0)) {
      throw new IllegalArgumentException(
          "no forecast has a gap of " + gap + " in " + seconds + " s");
    }
    return new Forecast(Part.CERTIFICATE, gap, seconds);
  }

  @Override
  public String toString() {
    return part == Part.CERTIFICATE
        ? "Forecast[a gap of " + gap + " in " + seconds + " s]"
        : "Forecast[" + part + "]";
  }
}
