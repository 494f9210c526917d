package dev.opthash.sketch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.opthash.sketch.internal.SketchFiles;
import dev.opthash.sketch.internal.storage.AtomicFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.zip.CRC32C;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files of each format version, which every later release must open. Never write them anew. */
class FileFormatTest {
  private static final List<String> FILES =
      List.of(
          "version1/static",
          "version1/static-logreg",
          "version1/adaptive",
          "version1/adaptive-cart",
          "version1/hybrid",
          "version1/hybrid-rf",
          "version1/hybrid-wide",
          "version2/every-width",
          "version2/named-decayed",
          "version2/hybrid-table",
          "version2/hybrid-logreg",
          "version2/hybrid-cart-named",
          "version2/hybrid-rf-columns",
          "version2/static-decayed",
          "version2/static-named",
          "version2/static-cart-columns",
          "version2/adaptive-named",
          "version2/adaptive-logreg-named",
          "version3/linear",
          "version3/linear-wide-named");

  static byte[] resource(String name) {
    try (InputStream in = FileFormatTest.class.getResourceAsStream("/" + name)) {
      return in.readAllBytes();
    } catch (IOException missing) {
      throw new UncheckedIOException(missing);
    }
  }

  @Test
  void eachFileGivesItsRecordedAnswersAndIsWrittenBackUnchanged() {
    for (String name : FILES) {
      byte[] bytes = resource(name + ".sketch");
      Sketch sketch = Sketch.fromBytes(bytes);
      assertThat(
              new String(resource(name + ".tsv"), UTF_8).lines().map(line -> line.split("\t", -1)))
          .isNotEmpty()
          .allSatisfy(
              answer -> {
                // A line has a key, its estimate, its upper bound, and any features.
                double[] features =
                    Arrays.stream(answer).skip(3).mapToDouble(Double::parseDouble).toArray();
                assertThat(sketch.estimate(answer[0], features))
                    .as("%s: %s", name, answer[0])
                    .isCloseTo(Double.parseDouble(answer[1]), within(1e-6));
                assertThat(sketch.upperBound(answer[0])).isEqualTo(Long.parseLong(answer[2]));
              });
      if (sketch.info().top() > 0) {
        assertThat(sketch.top(9))
            .map(TopKey::toString)
            .isEqualTo(new String(resource(name + ".top"), UTF_8).lines().toList());
      }
      assertThat(sketch.toBytes()).isEqualTo(bytes);
    }
  }

  @Test
  void theKeptSerialFormsStillRead() throws Exception {
    byte[] file = resource("version2/named-decayed.sketch");
    assertThat(((Sketch) JavaHabitsTest.read(resource("version2/named-decayed.ser"))).toBytes())
        .isEqualTo(file);
    assertThat(((CountTable) JavaHabitsTest.read(resource("serial/table.ser"))).toBytes())
        .isEqualTo(resource("table1/blend.table"));
    for (String name : List.of("serial/concurrent.ser", "serial/concurrent-3.ser")) {
      ConcurrentSketch shared = (ConcurrentSketch) JavaHabitsTest.read(resource(name));
      assertThat(shared.snapshot().toBytes()).isEqualTo(file);
      // Only the serial form shows the limit on shards.
      assertThat(JavaHabitsTest.serialised(shared)).isEqualTo(resource(name));
    }
  }

  @Test
  void aHybridOfVersion1CountsOnInItsOwnFormatAndMergesOnlyWithItsShards() {
    Sketch old = Sketch.fromBytes(resource("version1/hybrid.sketch"));
    Sketch shard = old.shard();
    long before = old.total();
    for (int key = 0; key < 500; key++) {
      (key % 2 == 0 ? old : shard).update("later " + key % 100, 1 + key % 100);
    }
    old.merge(Sketch.fromBytes(shard.toBytes()));

    Sketch loaded = Sketch.fromBytes(old.toBytes());
    assertThat(loaded.info().formatVersion()).isEqualTo(1);
    assertThat(loaded.total()).isEqualTo(before + 5 * 5050);
    assertThat(loaded.upperBound("later 99")).isGreaterThanOrEqualTo(500);
    assertThatThrownBy(() -> old.merge(Sketch.create(old.info().bytes())))
        .hasMessageContaining("different schemes");
  }

  @Test
  void everyTruncationAndEveryFlippedBitIsRefused() {
    assertAllDamageIsRefused(resource("version1/hybrid.sketch"), FileFormatTest::refusal);
    assertAllDamageIsRefused(resource("version2/named-decayed.sketch"), FileFormatTest::refusal);
    assertAllDamageIsRefused(resource("version3/linear.sketch"), FileFormatTest::refusal);
  }

  /** {@code refusal} gives the message with which bytes are refused, or "" if they load. */
  static void assertAllDamageIsRefused(byte[] bytes, Function<byte[], String> refusal) {
    for (int at = 0; at < bytes.length; at++) {
      assertThat(refusal.apply(Arrays.copyOf(bytes, at))).isNotEmpty();
      for (int bit = 0; bit < 8; bit++) {
        byte[] flipped = bytes.clone();
        flipped[at] ^= (byte) (1 << bit);
        assertThat(refusal.apply(flipped)).isNotEmpty();
      }
    }
  }

  @Test
  @SuppressWarnings("InputStreamSlowMultibyteRead")
  void anEndlessForeignStreamIsRefusedFromItsStart() {
    InputStream endless =
        new InputStream() {
          private int at;

          @Override
          public int read() {
            return "OPTH".charAt(at++ % 4);
          }
        };
    assertThatThrownBy(() -> SketchFiles.readBytes(endless)).hasMessageContaining("format version");
  }

  @Test
  void foreignAndNewerFilesAreToldApart() {
    byte[] newer = resource("version1/static.sketch");
    newer[4] = 4;
    assertThat(refusal(sealed(newer))).contains("version 4", "newer");
    newer[4] = 2;
    assertThat(refusal(sealed(newer))).contains("damaged");
    assertThat(refusal("key,count\n".getBytes(UTF_8))).isEqualTo("not an opthash sketch");
  }

  @Property(tries = 20_000, seed = "1", shrinking = ShrinkingMode.OFF)
  void aMutantWithARightChecksumIsRefusedOrWorks(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    byte[] bytes = resource(FILES.get(random.nextInt(FILES.size())) + ".sketch");
    for (int change = random.nextInt(3); change >= 0; change--) {
      bytes[random.nextInt(random.nextBoolean() ? 50 : bytes.length)] =
          (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(-1, 3));
    }
    byte[] mutant =
        sealed(
            random.nextInt(20) == 0
                ? Arrays.copyOf(bytes, bytes.length + random.nextInt(-9, 9))
                : bytes);
    if (refusal(mutant).isEmpty()) {
      Sketch sketch = Sketch.fromBytes(mutant);
      SketchInfo info = sketch.info();
      double[] features = new double[info.featureNames().size()];
      assertThat(info.explanation() + info.featureImportance()).isNotEmpty();
      for (int key = 0; key < 40; key++) {
        sketch.update("word " + key, 5000, features);
        assertThat(sketch.estimate("word " + key, features))
            .isBetween(0.0, (double) sketch.total());
        assertThat(sketch.upperBound("word " + key))
            .isBetween(5000L, info.formatVersion() == 1 ? sketch.total() : Long.MAX_VALUE);
      }
      if (info.top() > 0) {
        if (info.mode() != Mode.ADAPTIVE) {
          sketch.decay(0.5);
        }
        assertThat(sketch.top(3)).isNotEmpty();
      }
      assertThat(Sketch.fromBytes(sketch.toBytes()).total()).isEqualTo(sketch.total());
    }
  }

  private static String refusal(byte[] bytes) {
    try {
      Sketch.fromBytes(bytes);
      return "";
    } catch (IllegalArgumentException refused) {
      assertThat(refused.getMessage()).contains("sketch");
      return refused.getMessage();
    }
  }

  static byte[] sealed(byte[] bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, bytes.length - 4);
    ByteBuffer.wrap(bytes)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(bytes.length - 4, (int) crc.getValue());
    return bytes;
  }

  @Test
  void aWriteThatFailsLeavesTheOldFileAndNoLitter(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("s.sketch"), "old");
    assertThatThrownBy(
            () ->
                AtomicFile.write(
                    file,
                    out -> {
                      out.write(new byte[100_000]);
                      throw new IOException("disk full");
                    }))
        .hasMessage("disk full");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("s.sketch");
  }

  @Test
  void anOlderFileShowsItsShareAndIsNeverCalledStale() {
    Sketch old = Sketch.fromBytes(resource("version1/static.sketch"));
    old.update("a key that came later", 1_000 * old.total());
    assertThat(old.info().unstoredShare()).isGreaterThan(0.99);
    assertThat(old.info().stale()).isFalse();
  }
}
