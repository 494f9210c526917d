package dev.opthash.ortools;

import dev.opthash.natives.internal.OrToolsLibrary;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.internal.LibraryParameters;
import dev.opthash.solver.internal.StopWatcher;
import java.util.function.Supplier;

/** What both backends need of OR-Tools. */
final class OrTools {
  private OrTools() {}

  /** Gradle leaves OR-Tools on the class path, which a named module reads only if it asks to. */
  static void load() {
    OrTools.class.getModule().addReads(OrTools.class.getClassLoader().getUnnamedModule());
    OrToolsLibrary.load();
  }

  /** Runs a native search, and keeps interrupting it from the moment that it should stop. */
  static <T> T interruptibly(SolveContext context, Supplier<T> search, Runnable interrupt) {
    try (StopWatcher unused = new StopWatcher(context::shouldStop, interrupt)) {
      return search.get();
    }
  }

  /**
   * Neither library says which limit it met. Any but our clock can only be one that the user set.
   */
  static StopReason whyUnfinished(SolveContext context, LibraryParameters names) {
    return context.shouldStop() || names.among(context.options().parameters()).isEmpty()
        ? context.interruption()
        : StopReason.WORK_LIMIT;
  }

  /** Libraries take a non-negative 32-bit seed. */
  static int seed(SolveContext context) {
    return Long.hashCode(context.options().seed()) & 0x3FFFFFFF;
  }
}
