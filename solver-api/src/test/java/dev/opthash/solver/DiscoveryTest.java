package dev.opthash.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

  private static List<String> namesWith(ClassLoader context) throws Exception {
    FutureTask<List<String>> names =
        new FutureTask<>(() -> Solvers.list().stream().map(BackendInfo::name).toList());
    Thread thread = new Thread(names);
    thread.setContextClassLoader(context);
    thread.start();
    return names.get();
  }

  @Test
  void backendsAreFoundOnceWhateverTheContextClassLoaderSees() throws Exception {
    List<String> usual = namesWith(getClass().getClassLoader());
    assertThat(usual).contains("working").hasSize(4);
    assertThat(namesWith(null)).isEqualTo(usual);
    assertThat(namesWith(ClassLoader.getPlatformClassLoader())).isEqualTo(usual);
    URL[] copies = {
      Path.of("target/classes").toUri().toURL(), Path.of("target/test-classes").toUri().toURL()
    };
    try (URLClassLoader child = new URLClassLoader(copies, getClass().getClassLoader());
        URLClassLoader otherCopy = new URLClassLoader(copies, null)) {
      assertThat(namesWith(child)).isEqualTo(usual);
      assertThat(namesWith(otherCopy)).isEqualTo(usual);
    }
  }

  public static class Plugin extends Working {
    @Override
    public String name() {
      return "plugin";
    }
  }

  @Test
  void aPluginThatOnlyTheContextClassLoaderSeesIsFoundToo(@TempDir Path folder) throws Exception {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(Backend.class.getName()), Plugin.class.getName());
    try (URLClassLoader child =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      assertThat(namesWith(child)).contains("plugin", "working");
    }
  }
}
