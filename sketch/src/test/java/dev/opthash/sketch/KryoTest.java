package dev.opthash.sketch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.commons.support.ReflectionSupport;

/** Loads the library anew beside each Kryo, and beside none. The build fetches their jars. */
class KryoTest {
  @TestFactory
  Stream<DynamicTest> kryo2() throws Exception {
    return checksWith(2);
  }

  @TestFactory
  Stream<DynamicTest> kryo4() throws Exception {
    return checksWith(4);
  }

  @TestFactory
  Stream<DynamicTest> kryo5() throws Exception {
    return checksWith(5);
  }

  private static Stream<DynamicTest> checksWith(int version) throws Exception {
    URLClassLoader loader = isolated(Path.of("target/kryo/kryo-" + version + ".jar"));
    Class<?> type = loader.loadClass(KryoChecks.class.getName());
    Constructor<?> constructor = type.getDeclaredConstructor(int.class);
    constructor.setAccessible(true);
    Object checks = constructor.newInstance(version);
    List<Method> methods =
        Stream.of(type.getDeclaredMethods()).filter(method -> method.getModifiers() == 0).toList();
    assertThat(methods).isNotEmpty();
    return methods.stream()
        .map(
            method ->
                dynamicTest(
                    method.getName(), () -> ReflectionSupport.invokeMethod(method, checks)));
  }

  @Test
  void withoutKryoTheTypesWorkAndCanBeReflectedOn() throws Exception {
    try (URLClassLoader loader = isolated()) {
      assertThatExceptionOfType(ClassNotFoundException.class)
          .isThrownBy(() -> loader.loadClass("com.esotericsoftware.kryo.DefaultSerializer"));
      for (Class<?> type : List.of(Sketch.class, ConcurrentSketch.class, CountTable.class)) {
        Class<?> alone = loader.loadClass(type.getName());
        assertThat(alone.getAnnotations()).isEmpty();
        assertThat(alone.getMethods()).hasSameSizeAs(type.getMethods());
      }
      Object habits =
          ReflectionSupport.newInstance(loader.loadClass(JavaHabitsTest.class.getName()));
      for (String test :
          List.of("sketchesAndTablesAreSerialisedAsTheirFiles", "aCopyChangesApart")) {
        ReflectionSupport.invokeMethod(habits.getClass().getDeclaredMethod(test), habits);
      }
    }
  }

  @Test
  void withoutKryoAProgramCompilesInSilence(@TempDir Path folder) throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("Program.java"),
            """
            import dev.opthash.sketch.*;
            class Program {
              long count(CountTable table) {
                return ConcurrentSketch.of(Sketch.create(1000)).total() + table.estimate("a");
              }
            }
            """);
    StringWriter messages = new StringWriter();
    PrintWriter out = new PrintWriter(messages, true);
    int status =
        ToolProvider.findFirst("javac")
            .orElseThrow()
            .run(out, out, "-Xlint:all,-classfile", "-cp", "target/classes", source.toString());
    assertThat(messages.toString()).isEmpty();
    assertThat(status).isZero();
  }

  /** Takes this module's classes and Kryo's from the given jars, and all else from the tests. */
  private static URLClassLoader isolated(Path... jars) throws IOException {
    List<URL> places = new ArrayList<>();
    for (Path jar : jars) {
      assertThat(jar).exists();
      places.add(jar.toUri().toURL());
    }
    places.add(Path.of("target/classes").toUri().toURL());
    places.add(Path.of("target/test-classes").toUri().toURL());
    ClassLoader others =
        new ClassLoader(KryoTest.class.getClassLoader()) {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.matches("(dev.opthash.sketch|com.esotericsoftware.kryo)\\..*")) {
              throw new ClassNotFoundException(name);
            }
            return super.loadClass(name, resolve);
          }
        };
    return new URLClassLoader(places.toArray(URL[]::new), others);
  }
}
