package dev.opthash.solver.internal;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.regex.Pattern;

/**
 * The parameters that a backend passes on to its library, such as {@code highs.presolve}. The
 * backend declares them all by one name that ends in {@code .*}.
 */
public final class LibraryParameters {
  private static final String WILDCARD = "*";

  /**
   * A library may parse a setting as text, in which any other character could start a second one.
   */
  private static final Pattern WORD = Pattern.compile("[\\w./+-]+");

  private final String prefix;
  private final Pattern ours;
  private final Pattern unsafe;

  /**
   * @param ours matches the names that opthash sets itself, or that would write to files or the
   *     console
   * @param unsafe matches the names that could make the library's bound untrue
   */
  public LibraryParameters(String backend, String ours, String unsafe) {
    prefix = backend + ".";
    this.ours = Pattern.compile(ours);
    this.unsafe = Pattern.compile(unsafe);
  }

  /** Whether a backend that declares these names takes a parameter. */
  public static boolean isDeclared(Set<String> declared, String name) {
    return declared.contains(name)
        || declared.contains(name.substring(0, name.indexOf('.') + 1) + WILDCARD);
  }

  /** The error for a parameter that is not among the names that a solver declares. */
  public static BadArgumentException unknown(String name, String solver, Set<String> declared) {
    String known = declared.isEmpty() ? "none" : String.join(", ", new TreeSet<>(declared));
    return new BadArgumentException(
        "unknown parameter \"" + name + "\"; " + solver + " takes " + known);
  }

  /** What the backend declares. */
  public Map<String, String> declaration(String description) {
    return Map.of(prefix + WILDCARD, description);
  }

  /** Those of a solve's parameters that are for the library, by its own names. */
  public Map<String, String> among(Map<String, String> parameters) {
    Map<String, String> own = new TreeMap<>();
    parameters.forEach(
        (name, value) -> {
          if (name.startsWith(prefix)) {
            own.put(name.substring(prefix.length()), value);
          }
        });
    return own;
  }

  /**
   * Refuses any parameter that is ours to set, is unsafe, or that the library does not take.
   *
   * @param library tries a name and a value, and says why the library refuses them, if it does
   */
  public void check(
      Map<String, String> parameters, BiFunction<String, String, Optional<String>> library) {
    among(parameters)
        .forEach(
            (name, value) -> {
              Optional<String> fault = fault(name, value, library);
              if (fault.isPresent()) {
                throw new BadArgumentException(prefix + name + "=" + value + ": " + fault.get());
              }
            });
  }

  private Optional<String> fault(
      String name, String value, BiFunction<String, String, Optional<String>> library) {
    if (!WORD.matcher(name).matches() || !WORD.matcher(value).matches()) {
      return Optional.of("the name and the value must each be one word or number");
    }
    if (ours.matcher(name).matches()) {
      return Optional.of(
          "opthash sets the time limit, gap, threads, seed and output itself, from its own"
              + " options");
    }
    if (unsafe.matcher(name).matches()) {
      return Optional.of("it is refused, since it could make the library's bound untrue");
    }
    try {
      return library.apply(name, value);
    } catch (LinkageError unavailable) {
      return Optional.of("its library is unavailable: " + unavailable.getMessage());
    }
  }
}
