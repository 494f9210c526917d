package dev.opthash.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.sketch.Sketch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CountWordsTest {
  @Test
  void theManualsProgramsGiveTheirAnswers(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("words.sketch");
    assertThat(CountWords.count(List.of("word 1", "word 2"), List.of("word 1", "word 3"), file))
        .isEqualTo("word 1: 2.0, at most 2, of 4");
    assertThat(CountWords.countWithNoPrefix(List.of("word 1", "word 3"), folder.resolve("new")))
        .isEqualTo("1.0, at most 1; [word 1=1.0, word 3=1.0]");
    assertThat(CountWords.solve()).isEqualTo("objective 11.0, d: 15.5");
    Sketch collected = CountWords.countOnThreads(Collections.nCopies(8000, "word 3"), file);
    assertThat(collected.top(1)).isEqualTo(Sketch.load(file).top(1)).hasToString("[word 3=8000.0]");
  }
}
