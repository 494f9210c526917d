package dev.opthash.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Finds the backends on the class path and makes solvers of them. */
public final class Solvers {
  private Solvers() {}

  /** Every backend that the thread's context class loader offers, in order of name. */
  public static List<BackendInfo> list() {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    return Discovery.find(loader == null ? Solvers.class.getClassLoader() : loader);
  }

  /**
   * A solver that runs the named backends in order, each from the best scheme so far, under one
   * time limit. A name may itself be a list, such as {@code "dp,bcd"}.
   *
   * @throws IllegalArgumentException if a name is unknown, or its backend is unavailable
   */
  public static Solver chain(String... names) {
    List<BackendInfo> known = list();
    List<Backend> backends = new ArrayList<>();
    for (String name : String.join(",", names).split(",", -1)) {
      backends.add(named(name.strip().toLowerCase(Locale.ROOT), known));
    }
    return of(backends.toArray(new Backend[0]));
  }

  /** A chain of backends that need not be registered. */
  public static Solver of(Backend... backends) {
    if (backends.length == 0) {
      throw new IllegalArgumentException("a chain needs at least one backend");
    }
    return new Solver(List.of(backends));
  }

  private static Backend named(String name, List<BackendInfo> known) {
    for (BackendInfo info : known) {
      if (info.name().equals(name)) {
        return info.backend();
      }
    }
    String names = known.stream().map(BackendInfo::name).collect(Collectors.joining(", "));
    throw new IllegalArgumentException(
        "unknown solver \""
            + name
            + "\"; "
            + (known.isEmpty()
                ? "no backend is on the class path"
                : "the known ones are " + names));
  }
}
