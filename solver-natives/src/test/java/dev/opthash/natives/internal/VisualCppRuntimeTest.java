package dev.opthash.natives.internal;

import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The rule for Windows, on files that hold only what it reads. */
class VisualCppRuntimeTest {
  @TempDir Path java;
  @TempDir Path windows;

  private static void write(Path folder, int major, int minor) throws IOException {
    ByteBuffer file = ByteBuffer.allocate(200).order(ByteOrder.LITTLE_ENDIAN);
    file.position(100).putInt(0xFEEF04BD).putInt(0x10000).putInt((major << 16) | minor);
    Files.write(Files.createDirectories(folder).resolve("msvcp140.dll"), file.array());
  }

  private void check() {
    VisualCppRuntime.check(java, windows);
  }

  @Test
  void javasOwnCopyDecidesWhateverTheSystemHas() throws IOException {
    write(windows.resolve("System32"), 14, 44);
    write(java.resolve("bin"), 14, 39);
    assertThatThrownBy(this::check)
        .isInstanceOf(UnsatisfiedLinkError.class)
        .hasMessageContainingAll(java.toString(), "version 14.39", "below 14.40", "build of Java");

    write(windows.resolve("System32"), 14, 0);
    write(java.resolve("bin"), 14, 40);
    assertThatNoException().isThrownBy(this::check);
  }

  @Test
  void withoutThatTheSystemsDoes() throws IOException {
    write(windows.resolve("System32"), 14, 29);
    assertThatThrownBy(this::check).hasMessageContainingAll("version 14.29", "Redistributable");
    write(windows.resolve("System32"), 15, 0);
    assertThatNoException().isThrownBy(this::check);
  }

  @Test
  void anUnknownVersionIsNoReasonToRefuse() throws IOException {
    assertThatNoException().isThrownBy(this::check);
    Files.writeString(Files.createDirectory(java.resolve("bin")).resolve("msvcp140.dll"), "MZ");
    assertThatNoException().isThrownBy(this::check);
  }
}
