package dev.opthash.natives.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import com.sun.jna.Platform;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The private folder and its upkeep, on small files that stand for libraries. */
@DisabledOnOs(OS.WINDOWS)
class UnpackingTest {
  private static final String PREFIX = "ortools-" + Platform.RESOURCE_PREFIX + "/";

  @TempDir Path temporary;
  private final List<String> opened = new ArrayList<>();

  @Test
  void everyRunComesToOneFolderThatIsClosedToOthers() throws IOException {
    Path folder = PrivateFolder.in(temporary);
    assertThat(PrivateFolder.in(temporary)).isEqualTo(folder);
    assertThat(temporary.toFile().list()).hasSize(1);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder)))
        .isEqualTo("rwx------");
  }

  @Test
  void aFolderThatOthersMayWriteIsPassedOver() throws IOException {
    Path folder = PrivateFolder.in(temporary);
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwx---"));
    assertIsPassedOver(folder);
  }

  @Test
  void aLinkIsPassedOver() throws IOException {
    Path folder = PrivateFolder.in(temporary);
    Files.createSymbolicLink(folder, Files.move(folder, temporary.resolve("elsewhere")));
    assertIsPassedOver(folder);
  }

  @Test
  void anotherUsersFolderIsPassedOver() throws IOException {
    Path folder = PrivateFolder.in(temporary);
    try {
      Files.setAttribute(folder, "unix:uid", (int) Files.getAttribute(folder, "unix:uid") + 1);
    } catch (FileSystemException notRoot) {
      abort("only root can give a folder away");
    }
    assertIsPassedOver(folder);
  }

  private void assertIsPassedOver(Path folder) throws IOException {
    for (int run = 0; run < 2; run++) {
      assertThat(PrivateFolder.in(temporary)).hasFileName(folder.getFileName() + "-1");
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void onlyWhatIsMissingOrDamagedIsWrittenAgain() throws IOException {
    List<Packed> libraries = List.of(packed("kept"), packed("removed"), packed("zeroed"));
    Unpacker.complete(temporary, libraries);
    Files.delete(temporary.resolve("removed"));
    Files.write(temporary.resolve("zeroed"), new byte["zeroed".length()]);
    Files.writeString(temporary.resolve("removed123.part"), "left by a kill");
    opened.clear();
    Unpacker.complete(temporary, libraries);
    assertThat(opened).containsExactly("removed", "zeroed");
    assertThat(temporary.toFile().list())
        .containsExactlyInAnyOrder("kept", "removed", "zeroed", "lock");
    assertThat(temporary.resolve("zeroed")).hasContent("zeroed");
  }

  @Test
  void aFailedWriteLeavesNothing() {
    Packed broken =
        new Packed(
            "broken",
            1,
            () -> {
              throw new IOException("No space left on device");
            });
    assertThatThrownBy(() -> Unpacker.complete(temporary, List.of(broken)))
        .hasMessageContaining("No space");
    assertThat(temporary.toFile().list()).containsExactly("lock");
  }

  @Test
  void anInterruptedCallerGetsItsLibraryAndKeepsItsInterrupt() throws IOException {
    List<Packed> libraries = List.of(packed("one"));
    Thread.currentThread().interrupt();
    try {
      Unpacker.complete(temporary, libraries);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(temporary.resolve("one")).hasContent("one");
  }

  @Test
  void theFolderIsNamedForTheLibrariesHoweverTheyArePacked() throws IOException {
    Path classes = temporary.resolve("classes");
    Path libraries = Files.createDirectories(classes.resolve(PREFIX));
    Files.writeString(libraries.resolve("one"), "1");
    Files.writeString(libraries.resolve("two"), "2");
    assertThat(folderName(fatJar("2")))
        .isEqualTo(folderName(classes))
        .isNotEqualTo(folderName(fatJar("3")));
  }

  /** A jar with other files in it, and no entries for folders. */
  private Path fatJar(String second) throws IOException {
    Path jar = temporary.resolve("fat " + second + ".jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry("Main.class"));
      out.putNextEntry(new JarEntry(PREFIX + "two"));
      out.write(second.getBytes(UTF_8));
      out.putNextEntry(new JarEntry(PREFIX + "one"));
      out.write('1');
    }
    return jar;
  }

  private static String folderName(Path entry) throws IOException {
    try (URLClassLoader loader = new URLClassLoader(new URL[] {entry.toUri().toURL()}, null)) {
      return PlatformJar.holding("one", loader).folderName();
    }
  }

  private Packed packed(String name) throws IOException {
    return Packed.read(
        name,
        () -> {
          opened.add(name);
          return new ByteArrayInputStream(name.getBytes(UTF_8));
        });
  }
}
