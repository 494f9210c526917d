package dev.opthash.sketch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class JavaHabitsTest {
  static byte[] serialised(Object value) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return bytes.toByteArray();
  }

  @SuppressWarnings("BanSerializableRead")
  static Object read(byte[] bytes) throws IOException, ClassNotFoundException {
    return new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject();
  }

  @Test
  void sketchesAndTablesAreSerialisedAsTheirFiles() throws Exception {
    Sketch sketch = Zipf.stream(1, 5_000, 900).stream().collect(Sketch.collector(2_000, 3));
    CountTable table = CountTable.map(Path.of("src/test/resources/table1/exact.table"));
    assertThat(((Sketch) read(serialised(sketch))).toBytes()).isEqualTo(sketch.toBytes());
    assertThat(((CountTable) read(serialised(table))).toBytes()).isEqualTo(table.copy().toBytes());
    assertThat(((ConcurrentSketch) read(serialised(ConcurrentSketch.of(sketch)))).top(3))
        .isEqualTo(sketch.top(3));

    byte[] damaged = serialised(sketch);
    assertThat(damaged).hasSizeLessThan(2_200);
    damaged[1_000]++;
    assertThatThrownBy(() -> read(damaged))
        .isInstanceOf(InvalidObjectException.class)
        .hasMessageContaining("checksum");
  }

  @Test
  void aCopyChangesApart() {
    Sketch sketch = Stream.of("a", "b", "a").collect(Sketch.collector(1_000, 2));
    Sketch copy = sketch.copy();
    assertThat(copy.toBytes()).isEqualTo(sketch.toBytes());
    copy.update("b", 5);
    assertThat(sketch.top(1)).hasToString("[a=2.0]");
    assertThat(copy.top(1)).hasToString("[b=6.0]");
    assertThat(copy)
        .hasToString("Sketch[mode=HYBRID, bytes=" + copy.toBytes().length + ", total=8, top=2]");
  }

  @Test
  void aParallelStreamIsCollectedWhole() {
    List<String> stream = Zipf.stream(2, 50_000, 300);
    Sketch sketch = stream.parallelStream().collect(Sketch.collector(30_000));
    assertThat(sketch.total()).isEqualTo(50_000);
    assertThat(Zipf.counts(stream).entrySet())
        .allMatch(key -> sketch.estimate(key.getKey()) == (double) key.getValue());
  }
}
