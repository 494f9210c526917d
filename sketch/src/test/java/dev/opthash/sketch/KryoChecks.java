package dev.opthash.sketch;

import static dev.opthash.sketch.FileFormatTest.resource;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.FieldSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.objenesis.strategy.StdInstantiatorStrategy;

/**
 * What must hold under every Kryo. {@link KryoTest} runs each method that is not private. Never
 * write the kept files anew.
 */
final class KryoChecks {
  private static final List<Class<?>> TYPES =
      List.of(Sketch.class, ConcurrentSketch.class, CountTable.class);

  private final int version;

  KryoChecks(int version) {
    this.version = version;
  }

  /** A user's object. */
  static final class State {
    Sketch sketch;
    Sketch absent;
    ConcurrentSketch shared;
    CountTable table;
    List<Object> more = new ArrayList<>();
    String title;
  }

  void eachTypeComesBackWhole() throws IOException {
    for (Object value : values()) {
      assertSame(read(untold(), written(untold(), value)), value);
    }
  }

  void aCopyIsWholeAndChangesApart() throws IOException {
    for (Object value : values()) {
      Object copy = untold().copy(value);
      assertSame(copy, value);
      assertThat(copy).isNotSameAs(value);
    }
    Sketch sketch = sketch();
    ConcurrentSketch shared = ConcurrentSketch.of(sketch);
    untold().copy(sketch).update("more");
    untold().copy(shared).update("more");
    assertSame(sketch, sketch());
    assertSame(shared.snapshot(), sketch());
  }

  void fieldsOfAUsersObjectComeBackWhole() throws IOException {
    State state = new State();
    state.sketch = sketch();
    state.shared = ConcurrentSketch.of(sketch(), 3);
    state.table = table();
    state.more.addAll(List.of(state.sketch, sketch()));
    state.title = "last";
    Kryo kryo = untold();
    kryo.setReferences(true);
    for (State back : List.of((State) read(kryo, written(kryo, state)), kryo.copy(state))) {
      assertSame(back.sketch, state.sketch);
      assertSame(back.shared, state.shared);
      assertSame(back.table, state.table);
      assertSame(back.more.get(1), state.sketch);
      assertThat(back.sketch).isSameAs(back.more.get(0)).isNotSameAs(state.sketch);
      assertThat(back.absent).isNull();
      assertThat(back.title).isEqualTo("last");
    }
  }

  void whereRegistrationIsRequiredTheClassAloneIsEnough() throws IOException {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(true);
    TYPES.forEach(kryo::register);
    for (Object value : values()) {
      assertSame(read(kryo, written(kryo, value)), value);
    }
  }

  void theKeptFormIsReadAndWrittenAlikeByEveryKryo() throws IOException {
    Kryo kryo = untold();
    kryo.setReferences(false);
    byte[] kept = resource("kryo/form.kryo");
    Input in = new Input(kept);
    Output out = new Output(kept.length);
    for (Object value : values()) {
      assertSame(kryo.readObject(in, value.getClass()), value);
      kryo.writeObject(out, value);
    }
    assertThat(out.toBytes()).isEqualTo(kept);
  }

  void whatARegisteredJavaSerializerWroteStillReads() throws IOException {
    Kryo kryo = untold();
    TYPES.forEach(type -> kryo.register(type, new JavaSerializer()));
    Input in = new Input(resource("kryo/java-serializer-" + version + ".kryo"));
    for (Object value : values()) {
      assertSame(kryo.readClassAndObject(in), value);
    }
  }

  void bytesThatHoldNoCountsAreRefusedWithTheReason() {
    byte[] empty = resource("kryo/empty-" + version + ".kryo");
    for (byte[] bytes : List.of(empty, Arrays.copyOf(empty, 100))) {
      assertThatThrownBy(() -> read(untold(), bytes))
          .isInstanceOf(KryoException.class)
          .hasMessageContainingAll("hold no Sketch", "1.1.0", "none of the counts")
          .hasMessageNotContaining("underflow");
    }
  }

  void damageIsRefused() throws IOException {
    for (Object value : values()) {
      byte[] bytes = written(untold(), value);
      bytes[bytes.length / 2]++;
      assertThatThrownBy(() -> read(untold(), bytes))
          .isInstanceOf(KryoException.class)
          .hasMessageContaining("checksum");
    }
  }

  void aKeptTopKeyStillReads() {
    TopKey key = sketch().top(1).get(0);
    assertThat(read(withoutConstructors(), resource("kryo/top-key-" + version + ".kryo")))
        .isEqualTo(key);
    assertThat(withoutConstructors().copy(key)).isEqualTo(key);
  }

  void whatIsWrittenFieldByFieldIsWholeOrRefused() throws IOException {
    assertWholeOrRefused(sketch(), Sketch::total);
    assertWholeOrRefused(ConcurrentSketch.of(sketch()), ConcurrentSketch::total);
    assertWholeOrRefused(table(), table -> table.estimate("word 1"));
    assertWholeOrRefused(sketch().info(), info -> info.bytes() + info.explanation());
    assertWholeOrRefused(table().info(), info -> info.keys() + info.meanAbsentEstimate());
  }

  private static <T> void assertWholeOrRefused(T value, Function<T, Object> facts) {
    Kryo kryo = withoutConstructors();
    byte[] bytes;
    try {
      kryo.register(value.getClass(), new FieldSerializer<>(kryo, value.getClass()));
      bytes = written(kryo, value);
    } catch (KryoException refusedInTime) {
      return;
    }
    @SuppressWarnings("unchecked")
    T back = (T) read(kryo, bytes);
    assertThat(facts.apply(back)).isEqualTo(facts.apply(value));
  }

  private static Sketch sketch() {
    return Sketch.fromBytes(resource("version2/named-decayed.sketch"));
  }

  private static CountTable table() throws IOException {
    return CountTable.map(Path.of("src/test/resources/table1/blend.table"));
  }

  /** What the kept streams hold, in their order. */
  private static List<Object> values() throws IOException {
    return List.of(
        sketch(), ConcurrentSketch.of(sketch()), ConcurrentSketch.of(sketch(), 3), table());
  }

  /** The Java serial form has the type, the whole file, and any limit on shards. */
  private static void assertSame(Object actual, Object expected) throws IOException {
    assertThat(JavaHabitsTest.serialised(actual)).isEqualTo(JavaHabitsTest.serialised(expected));
  }

  private static Kryo untold() {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(false);
    return kryo;
  }

  /** As Spark and Flink set it up. */
  private static Kryo withoutConstructors() {
    Kryo kryo = untold();
    kryo.setInstantiatorStrategy(new StdInstantiatorStrategy());
    return kryo;
  }

  private static byte[] written(Kryo kryo, Object value) {
    Output out = new Output(64, -1);
    kryo.writeClassAndObject(out, value);
    return out.toBytes();
  }

  private static Object read(Kryo kryo, byte[] bytes) {
    return kryo.readClassAndObject(new Input(bytes));
  }
}
