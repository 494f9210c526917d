package dev.opthash.solver;

/**
 * What a backend expects to do on a problem. It plays one of three roles: it makes a {@link
 * #start}, runs a {@link #search}, or proves a {@link #certificate}. {@link Solvers#auto} chooses
 * backends by their forecasts alone. Immutable.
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

  /**
   * The backend makes a first scheme quickly. {@code auto} runs each such backend once, before all
   * others.
   */
  public static Forecast start() {
    return new Forecast(Part.START, 1, 0);
  }

  /**
   * The backend improves a scheme, and ends by itself. {@code auto} runs each such backend after
   * the starts, and runs it again with new seeds for as long as the scheme improves markedly.
   */
  public static Forecast search() {
    return new Forecast(Part.SEARCH, 1, 0);
  }

  /**
   * The backend raises the lower bound. {@code auto} considers those that expect to finish within
   * the time limit. It first runs the one that expects the least gap, or the quickest of several
   * such. It runs the others while a gap is left.
   *
   * <p>For comparison, {@code bound} forecasts a gap of 0.01. {@code colgen} forecasts 0, 0.005 or
   * 0.02, and a MILP backend on lists of buckets 0.003 or 0.008.
   *
   * @param gap the {@linkplain Solution#gap gap} that the backend expects to leave, which is 0 for
   *     a proof
   * @param seconds about how long that takes. Once the backend has narrowed the gap, {@code auto}
   *     gives it at least this time.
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
