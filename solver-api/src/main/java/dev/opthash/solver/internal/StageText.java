package dev.opthash.solver.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One stage of a chain as it is written, such as {@code bcd:restarts=8:until=limit}.
 *
 * @param name of a backend, or {@code auto}, in lower case
 * @param parameters in the order in which they were written
 */
public record StageText(String name, List<Parameter> parameters) {
  public record Parameter(String name, String value) {
    @Override
    public String toString() {
      return name + "=" + value;
    }
  }

  /** The stages of a chain, which has commas between them. */
  public static List<StageText> parseChain(String chain) {
    return Stream.of(chain.split(",", -1)).map(StageText::parse).toList();
  }

  private static StageText parse(String stage) {
    String[] parts = stage.split(":", -1);
    if (parts[0].contains("=")) {
      throw new BadArgumentException(
          "\""
              + stage
              + "\" is no solver; a colon goes before each parameter, as in"
              + " bcd:restarts=8:until=limit");
    }
    List<Parameter> parameters = new ArrayList<>();
    for (int at = 1; at < parts.length; at++) {
      String[] pair = parts[at].split("=", 2);
      if (pair.length < 2 || pair[0].isBlank() || pair[1].isBlank()) {
        throw new BadArgumentException(
            "in \"" + stage + "\", a parameter must be NAME=VALUE, as in bcd:restarts=8");
      }
      parameters.add(new Parameter(pair[0].strip(), pair[1].strip()));
    }
    return new StageText(parts[0].strip().toLowerCase(Locale.ROOT), List.copyOf(parameters));
  }

  /**
   * The parameters under the names that the backend declares, such as {@code bcd.restarts}. A stage
   * may leave out the part up to the dot.
   *
   * @throws BadArgumentException if one is not among the declared names
   */
  public List<Parameter> qualified(Set<String> declared) {
    return parameters.stream()
        .map(given -> new Parameter(qualified(given.name(), declared), given.value()))
        .toList();
  }

  private String qualified(String given, Set<String> declared) {
    for (String full : List.of(given, name + "." + given)) {
      if (LibraryParameters.isDeclared(declared, full)) {
        return full;
      }
    }
    // A backend may share another's parameters, as bcd-paper does.
    List<String> endingSo = declared.stream().filter(full -> full.endsWith("." + given)).toList();
    if (endingSo.size() != 1) {
      throw LibraryParameters.unknown(given, name, declared);
    }
    return endingSo.get(0);
  }

  @Override
  public String toString() {
    return name + parameters.stream().map(given -> ":" + given).collect(Collectors.joining());
  }
}
