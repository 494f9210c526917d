package dev.opthash.learn;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.sketch.Sketch;
import org.junit.jupiter.api.Test;

class SurrogatesTest {
  @Test
  void anUnpairedSurrogateIsAQuestionMarkAndAPairIsNot() {
    Prefix prefix = new Prefix();
    assertThat(prefix.add("key\uD83D")).isEqualTo(prefix.add("key?"));
    assertThat(prefix.add("key\uDE00")).isZero();
    assertThat(prefix.add("key\uD83D\uDE00")).isOne();
    assertThat(prefix.key(0)).isEqualTo("key?");

    Sketch sketch = new Learner().withMemory(1_000).learn(prefix);
    sketch.update("key\uDBFF", 10);
    assertThat(sketch.estimate("key?")).isEqualTo(13);
    assertThat(sketch.estimate("key\uDC00")).isEqualTo(13);
    assertThat(sketch.estimate("key\uD83D\uDE00")).isOne();
  }
}
