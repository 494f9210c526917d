package dev.opthash.learn;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Counts are gathered until the heap is full. Each case runs in a JVM of its own. */
class FullHeapTest {
  @ParameterizedTest
  @ValueSource(strings = {"-XX:+UseG1GC", "-XX:+UseSerialGC"})
  void aPrefixInACrowdedHeapRefusesAKeyAndTakesItOnceThereIsRoom(String collector)
      throws Exception {
    assertThat(run(CrowdedPrefix.class, collector, "-Xmx256m"))
        .hasSize(2)
        .satisfies(lines -> assertThat(lines.get(0)).contains("as many as this heap", "-Xmx"))
        .endsWith("0 keys are wrong");
  }

  /** In this heap, 256 parts would each be just over half a region, and take all of one. */
  @Test
  void finishedCountsRefuseAKeyBeforeTheHeapIsFull() throws Exception {
    List<String> lines = run(ManyCounts.class, "-XX:+UseG1GC", "-Xmx280m");
    assertThat(lines).hasSize(2);
    assertThat(lines.get(0)).contains("as many as this heap", "70 bytes for each key");
    assertThat(Long.parseLong(lines.get(1))).isGreaterThan((280L << 20) / 70);
  }

  private static List<String> run(Class<?> program, String collector, String heap)
      throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    Process process =
        new ProcessBuilder(java, collector, heap, "-cp", classes, program.getName()).start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(err).isZero();
    return out.lines().toList();
  }

  /** Other data takes most of the heap, so the prefix runs out long before its estimate says. */
  static final class CrowdedPrefix {
    public static void main(String[] arguments) {
      Prefix prefix = new Prefix(List.of("x"));
      int taken = fillBesideOtherData(prefix);
      int keys = taken + 1000;
      int wrong = Math.abs(prefix.size() - taken);
      for (int key = 0; key < keys; key++) {
        boolean right =
            prefix.add(key, 1, new double[] {key}) == key
                && prefix.count(key) == (key < taken ? 2 : 1)
                && prefix.features(key)[0] == key
                && prefix.key(key).equals(Integer.toString(key));
        wrong += right ? 0 : 1;
      }
      System.out.println(wrong + " keys are wrong");
    }

    private static int fillBesideOtherData(Prefix prefix) {
      byte[][] other = new byte[22_000][10_000];
      int key = 0;
      try {
        for (; ; key++) {
          prefix.add(key, 1, new double[] {key});
        }
      } catch (IllegalArgumentException refused) {
        System.out.println(refused.getMessage());
        return key;
      } finally {
        Reference.reachabilityFence(other);
      }
    }
  }

  static final class ManyCounts {
    public static void main(String[] arguments) {
      FinishedCounts counts = new FinishedCounts();
      try {
        while (true) {
          counts.add(counts.size());
        }
      } catch (IllegalArgumentException refused) {
        System.out.println(refused.getMessage());
        System.out.println(counts.size());
      }
    }
  }
}
