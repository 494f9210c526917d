package dev.opthash.natives.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.Platform;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.CRC32;

/**
 * The libraries in OR-Tools' jar for this platform, or in a fat jar or folder that holds its files.
 * They are unpacked once, into a folder that all of the user's processes share.
 */
public final class PlatformJar {
  private static final String NAME = "ortools-" + Platform.RESOURCE_PREFIX;

  private final List<Packed> libraries;

  private PlatformJar(List<Packed> libraries) {
    this.libraries = libraries.stream().sorted(Comparator.comparing(Packed::name)).toList();
  }

  /**
   * Finds the jar by one of its libraries.
   *
   * @throws UnsatisfiedLinkError if it is not on the class path, or this system cannot run it
   */
  public static PlatformJar holding(String library) {
    VisualCppRuntime.check();
    return holding(library, PlatformJar.class.getClassLoader());
  }

  static PlatformJar holding(String library, ClassLoader loader) {
    URL url = loader.getResource(NAME + "/" + library);
    if (url == null) {
      throw new UnsatisfiedLinkError(
          library + " is not on the class path; it comes in com.google.ortools:" + NAME);
    }
    try {
      return new PlatformJar(list(library, url));
    } catch (IOException | URISyntaxException failure) {
      throw Unavailable.because("cannot read " + url + ": " + failure.getMessage(), failure);
    }
  }

  private static List<Packed> list(String library, URL url) throws IOException, URISyntaxException {
    List<Packed> found = new ArrayList<>();
    if (url.getProtocol().equals("file")) {
      try (DirectoryStream<Path> files =
          Files.newDirectoryStream(Path.of(url.toURI()).getParent(), Files::isRegularFile)) {
        for (Path file : files) {
          found.add(Packed.read(file.getFileName().toString(), () -> Files.newInputStream(file)));
        }
      }
    } else if (url.openConnection() instanceof JarURLConnection connection) {
      // The JVM shares this jar among its users, so it stays open.
      JarFile jar = connection.getJarFile();
      String entryName = connection.getEntryName();
      String prefix = entryName.substring(0, entryName.length() - library.length());
      for (JarEntry entry : Collections.list(jar.entries())) {
        String name =
            entry.getName().startsWith(prefix) ? entry.getName().substring(prefix.length()) : "";
        if (!name.isEmpty() && !name.contains("/")) {
          found.add(new Packed(name, entry.getCrc(), () -> jar.getInputStream(entry)));
        }
      }
    } else {
      // This class loader cannot list its files. One is enough for HiGHS.
      found.add(Packed.read(library, url::openStream));
    }
    return found;
  }

  /**
   * Makes sure that the libraries with these names are unpacked and whole.
   *
   * @return their folder
   * @throws UnsatisfiedLinkError if the temporary folder will not do, saying why
   */
  public Path unpack(Predicate<String> wanted) {
    return unpack(libraries.stream().filter(library -> wanted.test(library.name())).toList());
  }

  private Path unpack(List<Packed> wanted) {
    Path temporary = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
    try {
      Path folder = PrivateFolder.in(temporary).resolve(folderName());
      Unpacker.complete(folder, wanted);
      return folder;
    } catch (IOException failure) {
      throw Unavailable.notUnpacked(temporary, failure);
    }
  }

  /** Unpacks a library once more, beside the others and under a numbered name. */
  Path unpackCopy(String name, int number) {
    String copy = number + "-" + name;
    return unpack(
            libraries.stream()
                .filter(library -> library.name().equals(name))
                .map(library -> library.renamed(copy))
                .toList())
        .resolve(copy);
  }

  /** The contents stand for the version, which a fat jar does not record. */
  String folderName() {
    CRC32 version = new CRC32();
    for (Packed library : libraries) {
      version.update((library.name() + "/" + library.checksum() + "/").getBytes(UTF_8));
    }
    return NAME + "-" + Long.toHexString(version.getValue());
  }
}
