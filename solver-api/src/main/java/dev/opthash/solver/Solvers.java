package dev.opthash.solver;

import dev.opthash.solver.ChainPart.Auto;
import dev.opthash.solver.internal.BadArgumentException;
import dev.opthash.solver.internal.StageText;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the backends on the class path and makes solvers of them. Any thread may call any method.
 *
 * <pre>{@code
 * Problem problem = Problem.builder(1, 1, 10, 21).buckets(2).build();
 * SolveOptions options = SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(5));
 * Solution solution = Solvers.chain("dp", "bcd").solve(problem, options);
 * }</pre>
 *
 * <p>The solution has a scheme, its objective, and a lower bound that no scheme can beat.
 */
public final class Solvers {
  private Solvers() {}

  /**
   * Every backend that the thread's context class loader or that of this class offers, in order of
   * name.
   */
  public static List<BackendInfo> list() {
    return Discovery.find();
  }

  /**
   * A solver that runs the named backends in order, each from the best scheme so far, under one
   * time limit. A name may itself be a list, such as {@code "dp,bcd"}, or {@code "auto"}.
   *
   * <p>A stage may have parameters of its own, each after a colon, as in {@code
   * "dp,bcd:restarts=8,highs:presolve=off"}. For that stage they replace the {@linkplain
   * SolveOptions#withParameter options' parameters} of the same name. If a stage gives one name
   * twice, the last value holds.
   *
   * @throws IllegalArgumentException if a name is unknown, its backend is unavailable, or a stage's
   *     parameter is unknown
   */
  public static Solver chain(String... names) {
    List<BackendInfo> known = list();
    List<ChainPart> parts = new ArrayList<>();
    for (StageText stage : StageText.parseChain(String.join(",", names))) {
      parts.add(
          stage.name().equals(Auto.NAME)
              ? new Auto(known, stage)
              : new ChainPart.Named(named(stage.name(), known), stage));
    }
    // An unknown parameter is refused now. Its value is checked later, with the other options.
    parts.forEach(part -> part.applyTo(SolveOptions.defaults()));
    return new Solver(parts);
  }

  /**
   * A solver that chooses a chain for each problem and time limit, by the backends' {@linkplain
   * Backend#forecast forecasts}. It stops at a proof, at the time limit, or when it has tried every
   * backend. {@link Solution#note} says what it chose.
   *
   * <p>A stage that works on the bound is ended as stalled if the gap has not narrowed for a third
   * of the time limit, or for 2 s if that is longer. There are two exceptions. A stage that has
   * narrowed the gap gets at least the time that it forecast, and no stage is ended in the last
   * third of the limit. If a gap is left after those stages, the searches run again for as long as
   * the scheme improves markedly, so the whole limit may be used.
   */
  public static Solver auto() {
    return chain(Auto.NAME);
  }

  /**
   * A chain of backends that need not be registered.
   *
   * @throws IllegalArgumentException if there are none
   */
  public static Solver of(Backend... backends) {
    if (backends.length == 0) {
      throw new IllegalArgumentException("a chain needs at least one backend");
    }
    return new Solver(Stream.of(backends).<ChainPart>map(ChainPart.Named::new).toList());
  }

  private static Backend named(String name, List<BackendInfo> known) {
    for (BackendInfo info : known) {
      if (info.name().equals(name)) {
        return info.backend();
      }
    }
    String names = known.stream().map(BackendInfo::name).collect(Collectors.joining(", "));
    throw new BadArgumentException(
        "unknown solver \""
            + name
            + "\"; "
            + (known.isEmpty()
                ? "no backend is on the class path"
                : "the known ones are auto, " + names));
  }
}
