package dev.opthash.solver.internal;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the providers of a service. It asks the thread's context class loader, which may see a
 * program's own plugins, and then the loader of this class. The first is not enough: in a Spring
 * Boot jar, the common pool's threads have a context class loader that sees none of the libraries.
 */
public final class Services {
  /** A class path that cannot be listed fails on every step, so failures are bounded. */
  private static final int MAX_FAILURES = 100;

  private static final Pattern CLASS_NAME =
      Pattern.compile("(?:Provider |: )([\\w$]+(?:\\.[\\w$]+)+)");

  /**
   * What was found. One broken provider hides no other.
   *
   * @param providers one of each class
   * @param failures by the name of the provider that could not be made
   */
  public record Found<S>(List<S> providers, Map<String, Throwable> failures) {}

  private Services() {}

  /** This module must declare that it uses the service. */
  public static <S> Found<S> find(Class<S> service) {
    Map<String, S> providers = new LinkedHashMap<>();
    Map<String, Throwable> failures = new LinkedHashMap<>();
    Stream.of(Thread.currentThread().getContextClassLoader(), Services.class.getClassLoader())
        .filter(Objects::nonNull)
        .distinct()
        .forEach(loader -> load(ServiceLoader.load(service, loader), providers, failures));
    // One loader may see another copy of a provider, which does not fit this copy of the service.
    failures.keySet().removeAll(providers.keySet());
    return new Found<>(List.copyOf(providers.values()), failures);
  }

  private static <S> void load(
      ServiceLoader<S> loader, Map<String, S> providers, Map<String, Throwable> failures) {
    Iterator<S> entries = loader.iterator();
    for (int failed = 0; failed < MAX_FAILURES; ) {
      try {
        if (!entries.hasNext()) {
          return;
        }
        S provider = entries.next();
        providers.putIfAbsent(provider.getClass().getName(), provider);
      } catch (ServiceConfigurationError | LinkageError | RuntimeException failure) {
        failed++;
        Matcher name = CLASS_NAME.matcher(String.valueOf(failure.getMessage()));
        failures.putIfAbsent(name.find() ? name.group(1) : "provider-" + failed, failure);
      }
    }
  }
}
