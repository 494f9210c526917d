package dev.opthash.solver;

import dev.opthash.solver.ChainPart.Auto;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds backends through {@link ServiceLoader}, so that one broken provider hides no other. */
final class Discovery {
  /** A class path that cannot be listed fails on every step, so failures are bounded. */
  private static final int MAX_FAILURES = 100;

  private static final Pattern CLASS_NAME = Pattern.compile("Provider ([\\w.$]+)");
  private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9_-]*");

  private Discovery() {}

  static List<BackendInfo> find(ClassLoader loader) {
    Map<String, BackendInfo> found = new TreeMap<>();
    Iterator<Backend> providers = ServiceLoader.load(Backend.class, loader).iterator();
    for (int failures = 0; failures < MAX_FAILURES; ) {
      try {
        if (!providers.hasNext()) {
          break;
        }
        add(providers.next(), found);
      } catch (ServiceConfigurationError | LinkageError | RuntimeException failure) {
        failures++;
        Matcher provider = CLASS_NAME.matcher(String.valueOf(failure.getMessage()));
        String name = provider.find() ? provider.group(1) : "provider-" + failures;
        found.put(name, new BackendInfo(name, null, describe(failure)));
      }
    }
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
