package dev.opthash.sketch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opthash.solver.Scheme;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tables of format version 1, which every later release must open. Never write them anew. */
class TableFormatTest {
  private static final List<String> FILES = List.of("exact", "blend", "overlapping");

  private static byte[] resource(String name) {
    try (InputStream in = TableFormatTest.class.getResourceAsStream("/table1/" + name)) {
      return in.readAllBytes();
    } catch (IOException missing) {
      throw new UncheckedIOException(missing);
    }
  }

  @Test
  void eachFileGivesItsRecordedAnswersHoweverItIsOpened(@TempDir Path folder) throws IOException {
    for (String name : FILES) {
      byte[] bytes = resource(name + ".table");
      Path file = folder.resolve(name);
      CountTable.fromBytes(bytes).save(file);
      List<String> answers = new String(resource(name + ".tsv"), UTF_8).lines().toList();
      for (CountTable table :
          List.of(CountTable.fromBytes(bytes), CountTable.load(file), CountTable.map(file))) {
        assertThat(answers)
            .isNotEmpty()
            .allSatisfy(
                line -> {
                  String key = line.substring(0, line.indexOf('\t'));
                  assertThat(
                          key
                              + "\t"
                              + table.estimate(key)
                              + "\t"
                              + table.lowerBound(key)
                              + "\t"
                              + table.upperBound(key))
                      .isEqualTo(line);
                });
        assertThat(table.toBytes()).isEqualTo(bytes);
      }
    }
  }

  @Test
  void aTableDoesNotChangeWithTheArrayThatItWasReadFrom() {
    byte[] bytes = resource("exact.table");
    CountTable table = CountTable.fromBytes(bytes);
    Arrays.fill(bytes, (byte) 0);
    assertThat(table.toBytes()).isEqualTo(resource("exact.table"));
  }

  @Test
  void everyTruncationAndEveryFlippedBitIsRefused() {
    FileFormatTest.assertAllDamageIsRefused(resource("blend.table"), TableFormatTest::refusal);
  }

  @Test
  void otherFilesAreToldApartAndNamed(@TempDir Path folder) throws IOException {
    byte[] bytes = resource("exact.table");
    Path cut = Files.write(folder.resolve("cut"), Arrays.copyOf(bytes, 90));
    assertThatThrownBy(() -> CountTable.map(cut))
        .isInstanceOf(IOException.class)
        .hasMessageContainingAll("cut: ", "checksum");
    assertThatThrownBy(() -> Sketch.load(cut)).hasMessageContainingAll("cut: ", "packed table");
    Path sketch = folder.resolve("s");
    Sketch.of(List.of("a"), Scheme.of(new long[1], new int[1])).save(sketch);
    assertThatThrownBy(() -> CountTable.load(sketch)).hasMessageContaining("it is a sketch");
    bytes[4] = 2;
    assertThat(refusal(bytes)).contains("version 2", "newer");
    assertThat(refusal("key,count\n".getBytes(UTF_8))).isEqualTo("not an opthash table");
  }

  @Property(tries = 4_000, seed = "1", shrinking = ShrinkingMode.OFF)
  void aMutantWithARightChecksumIsRefusedOrWorks(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    byte[] bytes = resource(FILES.get(random.nextInt(FILES.size())) + ".table");
    for (int change = random.nextInt(3); change >= 0; change--) {
      bytes[6 + random.nextInt(Math.min(bytes.length - 6, random.nextBoolean() ? 12 : 120))] ^=
          (byte) (random.nextBoolean() ? random.nextInt() : 1 << random.nextInt(8));
    }
    byte[] mutant = FileFormatTest.sealed(bytes);
    if (refusal(mutant).isEmpty()) {
      CountTable table = CountTable.fromBytes(mutant);
      assertThat(table.info().falsePositiveRate()).isBetween(0.0, 1 + 1e-9);
      for (long key = 0; key < 40; key++) {
        assertThat(table.estimate(key))
            .isBetween(table.lowerBound(key), table.upperBound(key))
            .isNotNegative();
      }
    }
  }

  private static String refusal(byte[] bytes) {
    try {
      CountTable.fromBytes(bytes);
      return "";
    } catch (IllegalArgumentException refused) {
      assertThat(refused.getMessage()).contains("table");
      return refused.getMessage();
    }
  }

  @Test
  void aTableInsideAJarIsLoadedWhereItCannotBeMapped(@TempDir Path folder) throws IOException {
    byte[] bytes = resource("exact.table");
    try (FileSystem jar =
        FileSystems.newFileSystem(folder.resolve("app.jar"), Map.of("create", "true"))) {
      Path inside = jar.getPath("words.table");
      CountTable.fromBytes(bytes).save(inside);
      assertThat(CountTable.map(inside).toBytes()).isEqualTo(bytes);
    }
  }
}
