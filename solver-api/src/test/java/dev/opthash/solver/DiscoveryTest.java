package dev.opthash.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class DiscoveryTest {
  public static class Working implements Backend {
    @Override
    public String name() {
      return "working";
    }

    @Override
    public Set<Capability> capabilities() {
      return Set.of();
    }

    @Override
    public StopReason solve(Problem problem, SolveContext context) {
      context.offer(new int[problem.size()]);
      return StopReason.COMPLETED;
    }
  }

  public static class NoLibrary extends Working {
    @Override
    public String name() {
      return "native";
    }

    @Override
    public void load() {
      throw new UnsatisfiedLinkError("no libsolver");
    }
  }

  public static class Exploding extends Working {
    public Exploding() {
      throw new IllegalStateException("no licence");
    }
  }

  @Test
  void brokenProvidersAreReportedAndTheOthersWork() {
    Map<String, String> reasons = new HashMap<>();
    Solvers.list().forEach(info -> reasons.put(info.name(), info.unavailableReason().orElse("")));
    assertThat(reasons.get("com.example.Missing")).contains("not found");
    assertThat(reasons.get(Exploding.class.getName())).contains("no licence");
    assertThat(reasons.get("native")).contains("no libsolver");
    assertThat(Solvers.chain("working").solve(Problem.builder(1, 3).buckets(1).build()).objective())
        .isEqualTo(2);
  }

  @Test
  void errorsNameTheKnownBackendsOrTheReason() {
    assertThatThrownBy(() -> Solvers.chain("working,gurobi"))
        .hasMessageContainingAll("\"gurobi\"", "native, working");
    assertThatThrownBy(() -> Solvers.chain("native"))
        .hasMessageContainingAll("unavailable", "no libsolver");
  }
}
