package dev.opthash.bcd;

import dev.opthash.solver.SolveOptions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The parameters of a run.
 *
 * @param starts the starts that restarts take in turn
 */
record Settings(List<Start> starts, int restarts, int sweeps) {
  private static final String START = "bcd.start";
  private static final String RESTARTS = "bcd.restarts";
  private static final String SWEEPS = "bcd.sweeps";

  static final Map<String, String> DESCRIPTIONS =
      Map.of(
          START, "warm, sorted, heavy-hitter or random; by default bcd takes each in turn",
          RESTARTS, "the number of independent runs",
          SWEEPS, "the most sweeps over the keys in one descent");

  static Settings of(SolveOptions options, List<Start> defaultStarts, int defaultRestarts) {
    String named = options.parameters().get(START);
    List<Start> starts =
        named == null
            ? defaultStarts
            : Stream.of(Start.values()).filter(start -> start.label().equals(named)).toList();
    if (starts.isEmpty()) {
      throw new IllegalArgumentException(
          START + " must be warm, sorted, heavy-hitter or random, not \"" + named + "\"");
    }
    return new Settings(
        starts, positive(options, RESTARTS, defaultRestarts), positive(options, SWEEPS, 1000));
  }

  private static int positive(SolveOptions options, String name, int fallback) {
    String text = options.parameters().get(name);
    if (text == null) {
      return fallback;
    }
    if (!text.matches("0*[1-9][0-9]{0,8}")) {
      throw new IllegalArgumentException(
          name + " must be a positive whole number, not \"" + text + "\"");
    }
    return Integer.parseInt(text);
  }
}
