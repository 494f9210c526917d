package dev.opthash.natives.internal;

import com.google.ortools.Loader;
import com.google.ortools.init.OrToolsVersion;
import com.sun.jna.Platform;
import java.io.File;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Loads OR-Tools in place of its own {@link Loader}, which unpacks a new copy in every process and
 * returns as usual when it has failed.
 */
public final class OrToolsLibrary {
  private static final String JNI = System.mapLibraryName("jniortools");

  /** Windows does not look beside a library for those that it needs, so they go first, in order. */
  private static final List<String> NEEDED_ON_WINDOWS =
      List.of(
          "zlib1.dll",
          "bz2.dll",
          "abseil_dll.dll",
          "re2.dll",
          "libutf8_validity.dll",
          "libprotobuf.dll",
          "highs.dll",
          "libscip.dll",
          "ortools.dll");

  private OrToolsLibrary() {}

  /**
   * Returns only if a call into the library has worked.
   *
   * @throws LinkageError with the reason, if OR-Tools cannot run here
   */
  @SuppressWarnings("LockOnNonEnclosingClassLiteral")
  public static void load() {
    // Gradle leaves OR-Tools on the class path, which a named module reads only if it asks to.
    OrToolsLibrary.class
        .getModule()
        .addReads(OrToolsLibrary.class.getClassLoader().getUnnamedModule());
    // OR-Tools' loader holds the same lock.
    synchronized (Loader.class) {
      if (answers()) {
        return;
      }
      if (Loader.class.getClassLoader() == OrToolsLibrary.class.getClassLoader()) {
        installed().ifPresentOrElse(System::load, OrToolsLibrary::unpackAndLoad);
      } else {
        // A JNI library serves only the class loader of the class that loads it.
        VisualCppRuntime.check();
        Loader.loadNativeLibraries();
      }
      if (!answers()) {
        throw new UnsatisfiedLinkError(
            JNI
                + " does not answer; check that OR-Tools' jars are of one version, and that"
                + " java.io.tmpdir is writable and allows programs");
      }
      markLoaded();
    }
  }

  private static boolean answers() {
    try {
      return OrToolsVersion.getMajorNumber() > 0;
    } catch (UnsatisfiedLinkError notLoaded) {
      return false;
    }
  }

  /**
   * A library on {@code java.library.path} comes first, as in OR-Tools' loader. Relative entries
   * are passed over, since macOS and Windows list the working folder there.
   */
  private static Optional<String> installed() {
    return Stream.of(System.getProperty("java.library.path", "").split(File.pathSeparator, -1))
        .map(folder -> new File(folder, JNI))
        .filter(file -> file.isAbsolute() && file.isFile())
        .map(File::getPath)
        .findFirst();
  }

  private static void unpackAndLoad() {
    PlatformJar jar = PlatformJar.holding(JNI);
    Path folder = jar.unpack(name -> true);
    if (Platform.isWindows()) {
      NEEDED_ON_WINDOWS.forEach(name -> claim(folder.resolve(name)));
    }
    // Each class loader needs its own file of the JNI library. They share all the others.
    Path library = folder.resolve(JNI);
    for (int copy = 1; !claim(library); copy++) {
      library = jar.unpackCopy(JNI, copy);
    }
  }

  /** Loads a library. False if another class loader of this JVM has already. */
  private static boolean claim(Path library) {
    try {
      System.load(library.toString());
      return true;
    } catch (UnsatisfiedLinkError failure) {
      if (String.valueOf(failure.getMessage()).endsWith("in another classloader")) {
        return false;
      }
      throw Unavailable.notLoaded(library, failure);
    }
  }

  /**
   * Tells OR-Tools' loader that its work is done. Or else a program that calls it later would load
   * a second copy, and calls could reach the one whose callbacks were never set up.
   */
  private static void markLoaded() {
    try {
      Field loaded = Loader.class.getDeclaredField("loaded");
      loaded.setAccessible(true);
      loaded.setBoolean(null, true);
    } catch (ReflectiveOperationException | RuntimeException anotherVersion) {
      // A version without this field has nothing to tell.
    }
  }
}
