package dev.opthash.sketch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.opthash.sketch.internal.SketchFiles;
import dev.opthash.sketch.internal.bits.PaddedLong;
import dev.opthash.sketch.internal.storage.AtomicFile;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a save keeps of the file that was there. */
@DisabledOnOs(OS.WINDOWS)
class SaveTest {
  @TempDir Path folder;
  private Sketch sketch;
  private Path file;

  @BeforeEach
  void saveOnceAndCountOn() throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/version1/hybrid.sketch")) {
      sketch = Sketch.fromBytes(in.readAllBytes());
    }
    file = folder.resolve("s.sketch");
    sketch.save(file);
    sketch.update("more");
  }

  @Test
  void anUpdateThatIsHalfDoneIsNotSaved() throws Exception {
    byte[] old = Files.readAllBytes(file);
    // As another thread leaves it between raising the total and raising a counter.
    Object tally = field(sketch, "tally").get(sketch);
    ((PaddedLong) field(tally, "total").get(tally)).add(1);
    assertThatThrownBy(sketch::toBytes).isInstanceOf(ConcurrentModificationException.class);
    assertThatThrownBy(() -> sketch.save(file))
        .isInstanceOf(IOException.class)
        .hasMessageContainingAll("s.sketch was not saved", "not thread-safe");
    assertThat(file).hasBinaryContent(old);
  }

  private static Field field(Object owner, String name) throws NoSuchFieldException {
    Field field = owner.getClass().getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }

  @Test
  void bytesTakenDuringUpdatesLoadOrAreRefused() {
    AtomicBoolean stop = new AtomicBoolean();
    CompletableFuture<Void> started = new CompletableFuture<>();
    CompletableFuture<Void> updates =
        CompletableFuture.runAsync(
            () -> {
              started.complete(null);
              for (long key = 0; !stop.get(); key++) {
                sketch.update(key);
              }
            });
    started.join();
    try {
      for (int round = 0; round < 300; round++) {
        try {
          assertThat(Sketch.fromBytes(sketch.toBytes()).total()).isPositive();
        } catch (ConcurrentModificationException refused) {
          assertThat(refused).hasMessageContaining("not thread-safe");
        }
      }
    } finally {
      stop.set(true);
      updates.join();
    }
  }

  @Test
  void aChainOfRelativeLinksLeadsToItsTargetWhetherThatExistsOrNot() throws IOException {
    Path inner = Files.createDirectories(folder.resolve("a/b"));
    Files.createSymbolicLink(folder.resolve("short"), inner);
    Path second = Files.createSymbolicLink(inner.resolve("second"), Path.of("../made"));
    Path first = Files.createSymbolicLink(folder.resolve("first"), Path.of("short/second"));
    for (int round = 0; round < 2; round++) {
      sketch.update("more");
      sketch.save(first);
      assertThat(folder.resolve("a/made")).hasBinaryContent(sketch.toBytes());
      assertThat(first).isSymbolicLink();
      assertThat(second).isSymbolicLink();
    }
  }

  @Test
  void aLoopOfLinksIsRefusedAndKept() throws IOException {
    Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    assertThatThrownBy(() -> sketch.save(loop)).hasMessageContaining("form a loop");
    assertThat(loop).isSymbolicLink();
  }

  @Test
  void everyHardLinkGetsTheNewCounts() throws IOException {
    Path other = Files.createLink(folder.resolve("other"), file);
    sketch.save(file);
    assertThat(other).hasBinaryContent(sketch.toBytes());
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("s.sketch", "other");
  }

  @Test
  void theOwnerGroupAndModeAreInPlaceBeforeAnyContent() throws IOException {
    try {
      Files.setAttribute(file, "unix:uid", 61_001);
      Files.setAttribute(file, "unix:gid", 61_000);
    } catch (FileSystemException notRoot) {
      abort("only root can give a file away");
    }
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    Map<String, Object> access = access(file);
    AtomicFile.write(
        file,
        out -> {
          try (Stream<Path> files = Files.list(folder)) {
            assertThat(files).hasSize(2).allSatisfy(it -> assertThat(access(it)).isEqualTo(access));
          }
        });
    assertThat(access(file)).isEqualTo(access);
  }

  private static Map<String, Object> access(Path path) throws IOException {
    return Files.readAttributes(path, "unix:uid,gid,mode");
  }

  @Test
  void aFolderThatTakesNoNewFileIsNoObstacle() throws IOException {
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("r-x------"));
    try {
      assumeTrue(!Files.isWritable(folder), "root may write anywhere");
      sketch.save(file);
      assertThat(file).hasBinaryContent(sketch.toBytes());
    } finally {
      Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"u:61002:rw", "u:61002:r", "u:61002:-,g:61003:r"})
  @EnabledOnOs(OS.LINUX)
  void anAccessListSurvivesWhetherItAddsRightsOrTakesThem(String entries) throws Exception {
    Path tableFile = folder.resolve("t.table");
    CountTable table = CountTable.fromBytes(FileFormatTest.resource("table1/blend.table"));
    Files.write(tableFile, FileFormatTest.resource("table1/exact.table"));
    String list = addToAccessList(file, entries);
    String tableList = addToAccessList(tableFile, entries);
    Object inode = Files.getAttribute(file, "unix:ino");
    sketch.save(file);
    table.save(tableFile);
    assertThat(accessList(file)).isEqualTo(list).contains("user:61002:");
    assertThat(accessList(tableFile)).isEqualTo(tableList);
    assertThat(file).hasBinaryContent(sketch.toBytes());
    assertThat(tableFile).hasBinaryContent(table.toBytes());
    assertThat(Files.getAttribute(file, "unix:ino")).isNotEqualTo(inode);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("s.sketch", "t.table");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aSketchThatTheCommandHasLockedKeepsItsListByStayingTheSameFile() throws Exception {
    Path table = Files.write(folder.resolve("t"), FileFormatTest.resource("table1/exact.table"));
    for (Path old : List.of(file, table)) {
      String list = addToAccessList(old, "u:61002:rw");
      Object inode = Files.getAttribute(old, "unix:ino");
      SketchFiles.write(old, sketch.toBytes());
      assertThat(accessList(old)).isEqualTo(list);
      assertThat(old).hasBinaryContent(sketch.toBytes());
      assertThat(Files.getAttribute(old, "unix:ino").equals(inode)).isEqualTo(old.equals(file));
    }
  }

  /** Closing a file would end the command's lock on it, and another update could then be lost. */
  @Test
  void aSketchThatTheCommandHasLockedIsNotOpenedBeforeItIsReplaced() throws Exception {
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));
    try (HeldFile held = new HeldFile(file)) {
      assertThat(Call.start(() -> SketchFiles.write(held.path, sketch.toBytes())).waits())
          .isFalse();
    }
    assertThat(file).hasBinaryContent(sketch.toBytes());
  }

  private static String addToAccessList(Path path, String entries) throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/setfacl")), "setfacl is absent");
    Process set = new ProcessBuilder("setfacl", "-m", entries, path.toString()).start();
    assumeTrue(set.waitFor() == 0, "the file system has no access lists");
    return accessList(path);
  }

  private static String accessList(Path path) throws IOException {
    Process get = new ProcessBuilder("getfacl", "-n", path.toString()).start();
    return new String(get.getInputStream().readAllBytes(), UTF_8);
  }

  @Test
  void aSaveInPlaceWaitsOnlyForItsOwnFileByAnyName() throws Exception {
    Path link = Files.createLink(folder.resolve("link"), file);
    Path other = Files.copy(file, folder.resolve("other"));
    Files.createLink(folder.resolve("other link"), other);
    Call save;
    Call load;
    try (HeldFile held = new HeldFile(file)) {
      assertThat(Call.start(() -> sketch.save(other)).waits()).isFalse();
      assertThat(Call.start(() -> Sketch.load(other)).waits()).isFalse();
      save = Call.start(() -> sketch.save(link));
      load = Call.start(() -> Sketch.load(held.path));
      assertThat(save.waits()).isTrue();
      assertThat(load.waits()).isTrue();
    }
    save.finish();
    load.finish();
    assertThat(file).hasBinaryContent(sketch.toBytes());
    assertThat(other).hasBinaryContent(sketch.toBytes());
  }

  @Test
  void aFileInAZipIsSavedAndLoaded() throws IOException {
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", "true"))) {
      for (int round = 0; round < 2; round++) {
        sketch.update("more");
        sketch.save(zip.getPath("s.sketch"));
        assertThat(Sketch.load(zip.getPath("s.sketch")).total()).isEqualTo(sketch.total());
      }
    }
  }
}
