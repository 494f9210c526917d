package dev.opthash.learn;

import static org.assertj.core.api.Assertions.assertThat;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import dev.opthash.sketch.CountTable;
import dev.opthash.solver.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Kryo writes these types field by field. Never write the kept files anew. */
class KryoTest {
  private final Kryo kryo = new Kryo();

  @Test
  void aPrefixComesBackWholeAndCountsOn() {
    for (List<String> names : List.of(List.<String>of(), List.of("length"))) {
      double[] features = new double[names.size()];
      Prefix prefix = new Prefix(names);
      prefix.add("a", 5, features);
      Output out = new Output(64, -1);
      kryo.writeObject(out, prefix);
      for (Prefix back :
          List.of(kryo.readObject(new Input(out.toBytes()), Prefix.class), kryo.copy(prefix))) {
        assertThat(back.count(back.add("a", 2, features))).isEqualTo(7);
        assertThat(back.featureNames()).isEqualTo(names);
      }
      assertThat(prefix.count(0)).isEqualTo(5);
    }
  }

  /** The two were laid out differently, so one of them differs from this JVM's own layout. */
  @ParameterizedTest
  @ValueSource(strings = {"counts-small-heap.kryo", "counts-large-heap.kryo"})
  void finishedCountsFromAJvmWithAnotherHeapLoseNoKey(String name) throws IOException {
    byte[] kept = Files.readAllBytes(Path.of("src/test/resources/kryo", name));
    FinishedCounts counts = (FinishedCounts) kryo.readClassAndObject(new Input(kept));
    for (int word = 1; word <= 20; word++) {
      counts.add("word " + word, 100);
    }
    CountTable table = new Packer().pack(counts);
    assertThat(table.info().keys()).isEqualTo(20);
    for (int word = 1; word <= 20; word++) {
      assertThat(table.estimate("word " + word)).isEqualTo(100 + word);
    }
  }

  @Test
  void aPrefixOfRelease120OpensWholeAndCountsOn() throws IOException {
    byte[] kept = Files.readAllBytes(Path.of("src/test/resources/kryo/prefix.kryo"));
    Prefix prefix = (Prefix) kryo.readClassAndObject(new Input(kept));
    for (int word = 21; word <= 100; word++) {
      prefix.add("word " + word, word, new double[] {word, 0, word % 2});
    }
    Problem problem = prefix.problem().buckets(2).build();
    for (int word = 1; word <= 100; word++) {
      assertThat(prefix.count(word - 1)).isEqualTo(word);
      assertThat(prefix.features(word - 1)).containsExactly(word, 0, word % 2);
      assertThat(problem.feature(word - 1, 2)).isEqualTo(word % 2);
    }
  }
}
