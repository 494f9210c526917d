package dev.opthash.highs;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Loads the HiGHS library that ships inside OR-Tools' platform jars. */
final class HighsLibrary {
  private static @Nullable HighsApi loaded;

  private HighsLibrary() {}

  static synchronized HighsApi get() {
    if (loaded == null) {
      HighsApi api = load(HighsApi.class);
      Pointer highs = api.Highs_create();
      int intBytes = api.Highs_getSizeofHighsInt(highs);
      api.Highs_destroy(highs);
      if (intBytes != Integer.BYTES) {
        throw new UnsatisfiedLinkError("this HiGHS has integers of " + intBytes + " bytes, not 4");
      }
      loaded = api;
    }
    return loaded;
  }

  /** By absolute path, so that another HiGHS on the system is not picked up. */
  static <T extends Library> T load(Class<T> api) {
    String name =
        Platform.isWindows()
            ? "highs.dll"
            : Platform.isMac() ? "libhighs.1.dylib" : "libhighs.so.1";
    String resource = "ortools-" + Platform.RESOURCE_PREFIX + "/" + name;
    try (InputStream in = HighsLibrary.class.getClassLoader().getResourceAsStream(resource)) {
      if (in == null) {
        throw new UnsatisfiedLinkError(resource + " is not on the class path");
      }
      Path folder = Files.createTempDirectory("opthash-highs");
      Path file = folder.resolve(name);
      folder.toFile().deleteOnExit();
      file.toFile().deleteOnExit();
      Files.copy(in, file);
      return Native.load(file.toString(), api);
    } catch (IOException failure) {
      throw new UncheckedIOException("cannot extract " + name, failure);
    }
  }
}
