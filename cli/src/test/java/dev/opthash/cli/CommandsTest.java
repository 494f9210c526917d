package dev.opthash.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.AutoComplete;

/** How a command is found, and what the user is told when the arguments fit none. */
class CommandsTest {
  @Test
  void everyCommandHasHelpWithAnExample() {
    for (String command : Commands.names()) {
      assertThat(Cli.run(command, "--help").text())
          .contains("Usage: opthash " + command, "Example");
    }
    assertThat(Cli.run("help", "learn").text()).contains("Usage: opthash learn");
    Cli.run("learn", "-", "--memroy", "1KB", "-o", "-").isRefused("Did you mean --memory");
    Cli.run("lern").isRefused("unknown command", "learn");
  }

  @Test
  void aCommandGivesItsOwnAdviceOnAnArgumentThatItDoesNotTake() {
    Cli.run("learn", "a", "b", "--memory", "1KB", "-o", "-").isRefused("learn reads one file");
    Cli.run("query", "s.sketch", "--key-like").isRefused("goes after --");
    assertThat(Cli.run("inspect", "a", "b").err()).hasLineCount(2);
  }

  @Test
  void theHelpGroupsTheCommandsByJobAndTheyAreCompleted() {
    String help = Cli.run("--help").text();
    assertThat(help)
        .containsSubsequence(
            "Solve the",
            "  solve ",
            "Pack finished",
            "  pack ",
            "Count a stream:",
            "  count ",
            "  learn ");
    assertThat(help.lines()).allMatch(line -> line.length() <= 80);
    assertThat(AutoComplete.bash("opthash", Commands.parser())).contains("_picocli_opthash_count");
  }

  @Test
  void onlyTheCommandsAskedForAreDescribed() {
    assertThat(Commands.parser(new RootFlags(), List.of("query")).getSubcommands())
        .containsOnlyKeys("query");
  }
}
