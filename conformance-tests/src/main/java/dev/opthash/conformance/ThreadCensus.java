package dev.opthash.conformance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Counts the threads that were started since it was made. Native libraries start threads that Java
 * does not know, so on Linux it asks the system. Elsewhere it sees Java's alone.
 */
final class ThreadCensus {
  private static final Path TASKS = Path.of("/proc/self/task");

  /** The JVM starts threads of its own as it needs them, to compile and to collect garbage. */
  private static final Pattern JVM_THREAD =
      Pattern.compile("(?s)(C[12] Compiler|GC Thread|G1 |Z[A-Z]).*");

  private final Set<String> earlier = threads();
  private final AtomicInteger maxStarted = new AtomicInteger();

  static boolean seesNativeThreads() {
    return Files.isDirectory(TASKS);
  }

  /** Call it often while the work runs. */
  void take() {
    long started = threads().stream().filter(id -> !earlier.contains(id) && !isTheJvms(id)).count();
    maxStarted.accumulateAndGet((int) started, Math::max);
  }

  /** The most new threads that were alive at once. */
  int maxStarted() {
    return maxStarted.get();
  }

  private static Set<String> threads() {
    String[] tasks = TASKS.toFile().list();
    return tasks != null
        ? Set.copyOf(Arrays.asList(tasks))
        : Thread.getAllStackTraces().keySet().stream()
            .map(thread -> Long.toString(thread.getId()))
            .collect(Collectors.toSet());
  }

  private static boolean isTheJvms(String id) {
    try {
      return seesNativeThreads()
          && JVM_THREAD.matcher(Files.readString(TASKS.resolve(id).resolve("comm"))).matches();
    } catch (IOException ended) {
      return true;
    }
  }
}
