package dev.opthash.sketch.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A packed table is never written into, so the user must hear why it cannot be replaced. */
class AtomicFileTest {
  @Test
  void aRefusedRenameIsExplainedBySystem(@TempDir Path folder) throws IOException {
    Path table = Files.writeString(folder.resolve("t.table"), "OPTT");
    String onWindows = AtomicFile.whyNotRenamed(new AccessDeniedException("t"), "Windows 11");
    assertThatThrownBy(() -> InPlace.write(table, new byte[1], onWindows))
        .hasMessageContainingAll("t.table", "mapped or open")
        .hasMessageNotContaining("hard links");
    assertThat(AtomicFile.whyNotRenamed(new FileSystemException("t", null, "busy"), "Linux"))
        .isEqualTo("the system refuses to rename a file over it (busy)");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void hardLinksAreNamedWhereTheyAreTheCause(@TempDir Path folder) throws IOException {
    Path table = Files.writeString(folder.resolve("t.table"), "OPTT");
    Files.createLink(folder.resolve("link"), table);
    assertThatThrownBy(() -> AtomicFile.write(table, new byte[1]))
        .hasMessageContaining("as it has hard links;");
  }
}
