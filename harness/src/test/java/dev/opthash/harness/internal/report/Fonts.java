package dev.opthash.harness.internal.report;

import static org.junit.jupiter.api.Assumptions.abort;

import java.awt.Font;
import java.awt.font.FontRenderContext;

/** Skips a test that draws where this Java has no fonts. */
public final class Fonts {
  private Fonts() {}

  public static void assumePresent() {
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    try {
      new Font(Font.SANS_SERIF, Font.PLAIN, 11)
          .getStringBounds("a", new FontRenderContext(null, false, false));
    } catch (LinkageError | InternalError | RuntimeException noFonts) {
      abort("this Java has no fonts");
    }
  }
}
