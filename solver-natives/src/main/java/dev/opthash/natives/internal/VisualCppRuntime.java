package dev.opthash.natives.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * On Windows, OR-Tools and HiGHS need version 14.40 of Microsoft's C++ runtime, and an older one
 * crashes the JVM at their first lock (or-tools#4690). Many builds of JDK 17 and 21 bring an older
 * one. The JVM has loaded that already, so the system's own is then never used.
 */
final class VisualCppRuntime {
  private static final String LIBRARY = "msvcp140.dll";
  private static final int MIN_MAJOR = 14;
  private static final int MIN_MINOR = 40;

  /** These bytes start a library's VS_FIXEDFILEINFO: its signature, and its layout's version. */
  private static final String VERSION_MARK = "\275\004\357\376\0\0\1\0";

  private VisualCppRuntime() {}

  /**
   * @throws UnsatisfiedLinkError if this is Windows, and its runtime is too old
   */
  static void check() {
    if (Platform.isWindows()) {
      String windows = requireNonNullElse(System.getenv("SystemRoot"), "C:\\Windows");
      check(Path.of(System.getProperty("java.home")), Path.of(windows));
    }
  }

  static void check(Path javaHome, Path windows) {
    Path own = javaHome.resolve("bin").resolve(LIBRARY);
    if (Files.exists(own)) {
      checkVersion(own, "use a build of Java that has a newer one");
    } else {
      checkVersion(
          windows.resolve("System32").resolve(LIBRARY),
          "install the latest Visual C++ Redistributable");
    }
  }

  /** A file that is missing or shows no version is left for the system to judge. */
  private static void checkVersion(Path library, String remedy) {
    byte[] bytes;
    try {
      bytes = Files.readAllBytes(library);
    } catch (IOException unreadable) {
      return;
    }
    int mark = new String(bytes, ISO_8859_1).indexOf(VERSION_MARK);
    int version = mark + VERSION_MARK.length();
    if (mark < 0 || version + Integer.BYTES > bytes.length) {
      return;
    }
    // The minor and the major version follow, in 16 bits each.
    ByteBuffer numbers = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int minor = numbers.getChar(version);
    int major = numbers.getChar(version + Character.BYTES);
    if (major < MIN_MAJOR || (major == MIN_MAJOR && minor < MIN_MINOR)) {
      throw new UnsatisfiedLinkError(
          library
              + " has version "
              + major
              + "."
              + minor
              + ", and the native solvers would crash with any below "
              + MIN_MAJOR
              + "."
              + MIN_MINOR
              + "; "
              + remedy);
    }
  }
}
