package dev.opthash.sketch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.File;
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
import java.util.StringJoiner;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

  /** It asks Kryo about a type before any of our code has run. */
  private static final String MODULAR_PROGRAM =
      """
      import com.esotericsoftware.kryo.*;
      import com.esotericsoftware.kryo.io.*;
      import dev.opthash.sketch.*;
      class Program {
        public static void main(String[] args) {
          Kryo kryo = new Kryo();
          System.out.println(kryo.register(%s.class).getSerializer().getClass().getSimpleName());
          kryo.register(Sketch.class);
          Sketch sketch = Sketch.create(1_000);
          sketch.update("a", 7);
          Output out = new Output(2_000);
          kryo.writeObject(out, sketch);
          System.out.println(kryo.readObject(new Input(out.toBytes()), Sketch.class).estimate("a"));
        }
      }
      """;

  @ParameterizedTest
  @CsvSource({
    "2, kryo-2.24.0.jar, Sketch",
    "4, kryo-shaded-4.0.3.jar, CountTable",
    "5, kryo-5.6.2.jar, ConcurrentSketch"
  })
  void everyKryoWorksOnTheModulePath(int version, String jar, String first, @TempDir Path folder)
      throws IOException {
    StringJoiner modules = new StringJoiner(File.pathSeparator).add("target/classes");
    modules.add(
        Files.copy(Path.of("target/kryo/kryo-" + version + ".jar"), folder.resolve(jar))
            .toString());
    StringJoiner classes = new StringJoiner(File.pathSeparator);
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (entry.matches(".*(solver-api|hash4j).*")) {
        modules.add(entry);
      } else if (entry.matches(".*(minlog|objenesis|reflectasm).*")) {
        classes.add(entry);
      }
    }
    Path source =
        Files.writeString(folder.resolve("Program.java"), MODULAR_PROGRAM.replace("%s", first));
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "--module-path=" + modules,
                "--class-path=" + classes,
                "--add-modules=ALL-MODULE-PATH",
                source.toString())
            .redirectErrorStream(true)
            .start();
    assertThat(process.inputReader(UTF_8).lines()).endsWith("FileSerializer", "7.0");
  }

  @Test
  void withoutKryoTheTypesWorkAndCanBeReflectedOn() throws Exception {
    try (URLClassLoader loader = isolated()) {
      assertThatExceptionOfType(ClassNotFoundException.class)
          .isThrownBy(() -> loader.loadClass("com.esotericsoftware.kryo.DefaultSerializer"));
      for (Class<?> type : List.of(Sketch.class, ConcurrentSketch.class, CountTable.class)) {
        Class<?> alone = loader.loadClass(type.getName());
        assertThat(alone.getAnnotations())
            .extracting(annotation -> annotation.annotationType().getName())
            .containsExactly(ReadsKryo.class.getName());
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
