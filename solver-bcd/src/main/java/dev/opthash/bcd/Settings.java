package dev.opthash.bcd;

import dev.opthash.solver.SolveOptions;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * The parameters of a run. Where one is empty, the backend chooses.
 *
 * @param untilLimit whether to search for as long as the time limit allows
 */
record Settings(Optional<Start> start, OptionalInt restarts, int sweeps, boolean untilLimit) {
  private static final String START = "bcd.start";
  private static final String RESTARTS = "bcd.restarts";
  private static final String SWEEPS = "bcd.sweeps";
  private static final String UNTIL = "bcd.until";

  /** Only a guard. A descent usually ends by itself after some dozens of sweeps. */
  private static final int DEFAULT_SWEEPS = 1_000;

  /** The parameters that bcd and bcd-paper share. */
  static final Map<String, String> OF_BOTH =
      Map.of(
          START, "warm, sorted, heavy-hitter or random; by default bcd makes its own start",
          RESTARTS, "the number of independent runs",
          SWEEPS, "the most sweeps over the keys in one descent");

  static Map<String, String> ofBcd() {
    Map<String, String> all = new HashMap<>(OF_BOTH);
    all.put(UNTIL, "done, the default, or limit to search for the whole time limit");
    return Map.copyOf(all);
  }

  static Settings of(SolveOptions options) {
    String named = options.parameters().get(START);
    Optional<Start> start =
        Stream.of(Start.values()).filter(each -> each.label().equals(named)).findFirst();
    if (named != null && start.isEmpty()) {
      throw invalid(START, "warm, sorted, heavy-hitter or random", named);
    }
    String until = options.parameters().getOrDefault(UNTIL, "done");
    if (!until.equals("done") && !until.equals("limit")) {
      throw invalid(UNTIL, "done or limit", until);
    }
    return new Settings(
        start,
        positive(options, RESTARTS),
        positive(options, SWEEPS).orElse(DEFAULT_SWEEPS),
        until.equals("limit"));
  }

  private static OptionalInt positive(SolveOptions options, String name) {
    String text = options.parameters().get(name);
    if (text == null) {
      return OptionalInt.empty();
    }
    if (!text.matches("0*[1-9][0-9]{0,8}")) {
      throw invalid(name, "a positive whole number", text);
    }
    return OptionalInt.of(Integer.parseInt(text));
  }

  private static IllegalArgumentException invalid(String name, String expected, String text) {
    return new IllegalArgumentException(name + " must be " + expected + ", not \"" + text + "\"");
  }
}
