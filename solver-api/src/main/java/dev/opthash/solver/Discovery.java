package dev.opthash.solver;

import dev.opthash.solver.ChainPart.Auto;
import dev.opthash.solver.internal.Services;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Asks each backend that {@link Services} finds for its name. If a backend cannot be loaded or has
 * no valid name, the reason is kept instead.
 */
final class Discovery {
  private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9_-]*");

  private Discovery() {}

  static List<BackendInfo> find() {
    Services.Found<Backend> services = Services.find(Backend.class);
    Map<String, Throwable> failures = new HashMap<>(services.failures());
    Map<String, BackendInfo> found = new TreeMap<>();
    for (Backend backend : services.providers()) {
      try {
        add(backend, found);
      } catch (LinkageError | RuntimeException noName) {
        failures.put(backend.getClass().getName(), noName);
      }
    }
    failures.forEach(
        (name, failure) -> found.put(name, new BackendInfo(name, null, describe(failure))));
    return List.copyOf(found.values());
  }

  private static void add(Backend backend, Map<String, BackendInfo> found) {
    String name = backend.name();
    String provider = backend.getClass().getName();
    if (!NAME.matcher(name).matches()) {
      String reason = "its name \"" + name + "\" is not lower-case letters, digits, - and _";
      found.put(provider, new BackendInfo(provider, null, reason));
    } else if (found.containsKey(name) || name.equals(Auto.NAME)) {
      found.put(provider, new BackendInfo(provider, null, "the name " + name + " is taken"));
    } else {
      found.put(name, new BackendInfo(name, backend, ""));
    }
  }

  /** The root cause in one line. */
  static String describe(Throwable failure) {
    Throwable cause = failure;
    for (int depth = 0; cause.getCause() != null && depth < 20; depth++) {
      cause = cause.getCause();
    }
    String message = cause.getMessage() == null ? "" : ": " + cause.getMessage();
    return (cause.getClass().getSimpleName() + message).lines().findFirst().orElse("");
  }
}
