package dev.opthash.harness;

import dev.opthash.harness.internal.Text;
import dev.opthash.solver.BackendInfo;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Formulation;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.internal.BadArgumentException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * A chain as it is run.
 *
 * @param formulation empty if none of its backends uses one
 * @param parameters those of the comparison that its backends read
 */
record Entrant(String chain, String formulation, Map<String, String> parameters) {
  static List<Entrant> of(
      List<String> chains, List<Formulation> formulations, SolveOptions options) {
    List<BackendInfo> backends = Solvers.list();
    List<String> named =
        !chains.isEmpty()
            ? chains
            : Stream.concat(
                    Stream.of("auto"),
                    backends.stream().filter(BackendInfo::available).map(BackendInfo::name))
                .toList();
    Set<String> unread = new TreeSet<>(options.parameters().keySet());
    List<Entrant> entrants = new ArrayList<>();
    for (String given : named) {
      String chain = Solvers.chain(given).toString();
      List<String> parts = List.of(chain.split(",", -1));
      Map<String, String> parameters = new TreeMap<>(options.parameters());
      parameters
          .keySet()
          .removeIf(
              name ->
                  backends.stream()
                      .noneMatch(
                          info ->
                              (parts.contains(info.name()) || parts.contains("auto"))
                                  && info.parameters().containsKey(name)));
      unread.removeAll(parameters.keySet());
      Solvers.chain(chain).check(withParameters(SolveOptions.defaults(), parameters));
      if (backends.stream()
          .anyMatch(
              info ->
                  parts.contains(info.name())
                      && info.capabilities().contains(Capability.FORMULATION))) {
        formulations.forEach(
            formulation -> entrants.add(new Entrant(chain, Text.words(formulation), parameters)));
      } else {
        entrants.add(new Entrant(chain, "", parameters));
      }
    }
    if (!unread.isEmpty()) {
      throw new BadArgumentException(
          "none of the solvers takes the parameter " + String.join(", ", unread));
    }
    return entrants;
  }

  static SolveOptions withParameters(SolveOptions options, Map<String, String> parameters) {
    for (Map.Entry<String, String> parameter : parameters.entrySet()) {
      options = options.withParameter(parameter.getKey(), parameter.getValue());
    }
    return options;
  }
}
