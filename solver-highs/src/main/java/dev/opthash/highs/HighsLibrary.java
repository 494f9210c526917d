package dev.opthash.highs;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import dev.opthash.natives.internal.PlatformJar;
import dev.opthash.natives.internal.Unavailable;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Loads the HiGHS library that ships inside OR-Tools' platform jars. */
final class HighsLibrary {
  /**
   * What the library links to, besides the C library. Its RUNPATH has empty entries, so the dynamic
   * linker would look in the working folder for any of these that is not loaded yet.
   */
  private static final List<String> NEEDED_ON_LINUX =
      List.of("libpthread.so.0", "libm.so.6", "libgcc_s.so.1", "libstdc++.so.6");

  /** JNA unloads a library once nothing refers to it. */
  private static final Set<NativeLibrary> held = new HashSet<>();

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
  static synchronized <T extends Library> T load(Class<T> api) {
    String name =
        Platform.isWindows()
            ? "highs.dll"
            : Platform.isMac() ? "libhighs.1.dylib" : "libhighs.so.1";
    Path file = PlatformJar.holding(name).unpack(name::equals).resolve(name);
    startJna();
    try {
      if (Platform.isLinux()) {
        NEEDED_ON_LINUX.forEach(library -> held.add(NativeLibrary.getInstance(library)));
      }
      return Native.load(file.toString(), api);
    } catch (UnsatisfiedLinkError failure) {
      throw Unavailable.notLoaded(file, failure);
    }
  }

  /** JNA has a native library of its own, which it unpacks, loads and deletes at once. */
  private static void startJna() {
    try {
      Native.getLastError();
    } catch (LinkageError failure) {
      throw Unavailable.because(
          "JNA cannot load its own native library; name a folder that is writable and allows"
              + " programs with -Djna.tmpdir=FOLDER",
          failure);
    }
  }
}
