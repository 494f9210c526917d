package dev.opthash.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opthash.solver.internal.StageText;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class StageParametersTest {
  private static final Problem PROBLEM = Problem.builder(1, 1, 10, 21).buckets(2).build();

  /** Notes the parameters that it gets, and refuses the value "bad". */
  private static final class Echo implements Backend {
    @Override
    public String name() {
      return "echo";
    }

    @Override
    public Set<Capability> capabilities() {
      return Set.of();
    }

    @Override
    public Map<String, String> parameters() {
      return Map.of("echo.size", "", "shared.depth", "");
    }

    @Override
    public void checkOptions(SolveOptions options) {
      if (options.parameters().containsValue("bad")) {
        throw new IllegalArgumentException("a bad value");
      }
    }

    @Override
    public StopReason solve(Problem problem, SolveContext context) {
      context.note(new TreeMap<>(context.options().parameters()).toString());
      return StopReason.COMPLETED;
    }
  }

  private static Solver chain(String text) {
    return new Solver(
        StageText.parseChain(text).stream()
            .<ChainPart>map(stage -> new ChainPart.Named(new Echo(), stage))
            .toList());
  }

  @Test
  void aStagesOwnParametersReplaceTheOptionsForItAlone() {
    Solver solver = chain("ECHO: size=Big ,echo,echo:depth=1:shared.depth=2");
    assertThat(
            solver.solve(PROBLEM, SolveOptions.defaults().withParameter("echo.size", "1")).stages())
        .map(Stage::note)
        .containsExactly("{echo.size=Big}", "{echo.size=1}", "{echo.size=1, shared.depth=2}");
    assertThat(solver).hasToString("echo:size=Big,echo,echo:depth=1:shared.depth=2");
  }

  @Test
  void mistakesAreRefusedBeforeTheSolve() {
    Map.of(
            "echo:sise=1", "unknown parameter \"sise\"; echo takes echo.size, shared.depth",
            "echo,echo:size=bad", "a bad value",
            "echo:size", "must be NAME=VALUE",
            "echo:", "must be NAME=VALUE",
            "echo:size=1,depth=2", "a colon goes before each parameter")
        .forEach(
            (text, message) ->
                assertThatThrownBy(() -> chain(text).check(SolveOptions.defaults()))
                    .hasMessageContaining(message));
  }
}
