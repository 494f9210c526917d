package dev.opthash.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the command to the {@link Contract} of each release. Never write those files anew. */
class ReleasedContractTest {
  private static Set<String> arguments;
  private static Set<String> jsonFields;

  @BeforeAll
  static void describeThisVersion(@TempDir Path folder) throws IOException {
    arguments = Contract.arguments();
    jsonFields = Contract.jsonFields(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.0.0", "1.1.0", "1.2.0"})
  void whatWasReleasedIsStillThere(String release) throws IOException {
    List<String> released = Files.readAllLines(Path.of("src/test/released", release + ".txt"));

    assertThat(arguments)
        .containsAll(startingWith(released, "command "))
        .containsAll(startingWith(released, "argument "));
    assertThat(jsonFields).containsAll(startingWith(released, "json "));
    assertThat(startingWith(List.copyOf(arguments), "required "))
        .as("what a released command requires")
        .filteredOn(fact -> released.contains("command " + fact.split(" ", -1)[1]))
        .isSubsetOf(released);
  }

  private static List<String> startingWith(List<String> facts, String kind) {
    List<String> chosen = facts.stream().filter(fact -> fact.startsWith(kind)).toList();
    assertThat(chosen).isNotEmpty();
    return chosen;
  }
}
