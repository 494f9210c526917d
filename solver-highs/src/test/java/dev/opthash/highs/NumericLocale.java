package dev.opthash.highs;

import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Sets the locale in which C code reads numbers, until it is closed. */
final class NumericLocale implements AutoCloseable {
  private static final int LC_NUMERIC = Platform.isLinux() ? 1 : 4;

  interface Libc extends Library {
    String setlocale(int category, String name);

    int setenv(String name, String value, int overwrite);

    int unsetenv(String name);

    double atof(String number);
  }

  private static final Libc LIBC = Native.load(Platform.C_LIBRARY_NAME, Libc.class);

  private final String before = LIBC.setlocale(LC_NUMERIC, null);

  private NumericLocale() {}

  static NumericLocale standard() {
    NumericLocale locale = new NumericLocale();
    LIBC.setlocale(LC_NUMERIC, "C");
    return locale;
  }

  /** Compiles a locale of its own, so that none need be installed. Skips the test if it cannot. */
  static NumericLocale withDecimalComma(Path folder) throws IOException, InterruptedException {
    assumeTrue(Platform.isLinux());
    Files.writeString(
        folder.resolve("charmap"),
        """
        <code_set_name> ANSI_X3.4-1968
        <escape_char> /
        CHARMAP
        <U0000>..<U007F> /x00
        END CHARMAP
        """);
    Files.writeString(
        folder.resolve("source"),
        """
        LC_NUMERIC
        decimal_point "<U002C>"
        thousands_sep ""
        grouping -1
        END LC_NUMERIC
        """);
    try {
      new ProcessBuilder("localedef", "-c", "-f", "./charmap", "-i", "./source", "./comma")
          .directory(folder.toFile())
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .start()
          .waitFor();
    } catch (IOException missing) {
      abort("there is no localedef");
    }
    NumericLocale locale = new NumericLocale();
    LIBC.setenv("LOCPATH", folder.toString(), 1);
    LIBC.setlocale(LC_NUMERIC, "comma");
    if (System.getenv("LOCPATH") == null) {
      LIBC.unsetenv("LOCPATH");
    } else {
      LIBC.setenv("LOCPATH", System.getenv("LOCPATH"), 1);
    }
    assumeTrue(LIBC.atof("0,5") == 0.5, "the C library does not take the locale");
    return locale;
  }

  @Override
  public void close() {
    LIBC.setlocale(LC_NUMERIC, before);
  }
}
