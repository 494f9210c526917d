package dev.opthash.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.solver.SolverTest.Scripted;
import dev.opthash.solver.internal.LibraryLog;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LogTest {
  private static final Problem PROBLEM = Problem.builder(1, 1, 10, 21).buckets(2).build();

  private final Logger logger = Logger.getLogger("dev.opthash");
  private final List<LogRecord> records = new CopyOnWriteArrayList<>();
  private final Handler handler =
      new Handler() {
        @Override
        public void publish(LogRecord record) {
          records.add(record);
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
      };

  @BeforeEach
  void listen() {
    logger.addHandler(handler);
    logger.setLevel(Level.FINE);
  }

  @AfterEach
  void stopListening() {
    logger.removeHandler(handler);
    logger.setLevel(null);
  }

  private static Backend failing(RuntimeException thrown) {
    return new Scripted(
        "failing",
        context -> {
          context.offer(new int[] {0, 0, 1, 1});
          context.bound(5.5);
          context.count("nodes", 3);
          throw thrown;
        });
  }

  @Test
  void aStageLogsItsStartItsImprovementsAndItsEnd() {
    RuntimeException thrown = new IllegalStateException("oops");
    Solvers.of(failing(thrown)).solve(PROBLEM);
    assertThat(records)
        .map(LogRecord::getMessage)
        .satisfiesExactly(
            line -> assertThat(line).startsWith("failing begins on 4 keys in 2 buckets"),
            line -> assertThat(line).startsWith("failing improves: objective 11.0"),
            line -> assertThat(line).contains("bound 5.50", "gap 50.0"),
            line -> assertThat(line).contains("failing ends as FAILED", "nodes 3", "oops"));
    assertThat(records.get(3).getThrown()).isSameAs(thrown);
  }

  @Test
  void nothingIsLoggedByDefault() {
    logger.setLevel(null);
    Solvers.of(failing(new IllegalStateException())).solve(PROBLEM);
    assertThat(records).isEmpty();
    assertThat(new LibraryLog(LogTest.class).isWanted()).isFalse();
  }

  @Test
  void aCreepingBoundDoesNotFloodTheLog() {
    Backend creeping =
        new Scripted(
            "creeping",
            context -> IntStream.rangeClosed(1, 5000).forEach(step -> context.bound(step / 1e3)));
    Solvers.of(creeping).solve(PROBLEM);
    assertThat(records).hasSizeLessThan(100);
    assertThat(records.get(records.size() - 1).getMessage()).contains("bound 5.000");
  }

  @Test
  void aLibrarysFragmentsBecomeLines() {
    try (LibraryLog log = new LibraryLog(LogTest.class)) {
      assertThat(log.isWanted()).isTrue();
      log.write("Nodes");
      log.flush();
      log.write(" {0}\r\n\n  Gap 1%\nDone");
    }
    assertThat(records).map(LogRecord::getMessage).containsExactly("Nodes {0}", "  Gap 1%", "Done");
  }
}
