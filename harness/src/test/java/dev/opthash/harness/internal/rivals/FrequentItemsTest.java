package dev.opthash.harness.internal.rivals;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.apache.datasketches.common.ArrayOfStringsSerDe;
import org.apache.datasketches.frequencies.ItemsSketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

class FrequentItemsTest {
  @Test
  @EnabledForJreRange(max = JRE.JAVA_21)
  void theSizeOfDataSketchesIsThatOfItsBytes() {
    ItemsSketch<String> sketch = new ItemsSketch<>(64);
    for (double draw : new Random(1).doubles(3000).toArray()) {
      assertThat(FrequentItems.serialisedBytes(sketch))
          .isEqualTo(sketch.toByteArray(new ArrayOfStringsSerDe()).length);
      sketch.update("clé " + (int) Math.pow(500, draw));
    }
  }
}
