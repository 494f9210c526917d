package dev.opthash.sketch.internal;

import static java.util.Objects.requireNonNull;

import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.internal.counting.FallbackKind;
import dev.opthash.sketch.internal.counting.Tally;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * Converts between a {@link Sketch} and its {@link Tally}, which then share their counts. A public
 * member of {@code Sketch} would be API, so the class lends these operations when it is
 * initialised, as the JDK's classes do through {@code SharedSecrets}.
 */
public final class SketchAccess {
  /** Implemented by {@link Sketch} alone. */
  public interface Members {
    Tally tallyOf(Sketch sketch);

    Sketch sketchOf(Tally tally);

    FallbackKind kindOf(Mode mode);
  }

  private static volatile @Nullable Members members;

  private SketchAccess() {}

  public static void register(Members implementation) {
    members = implementation;
  }

  public static Tally tallyOf(Sketch sketch) {
    return requireNonNull(members).tallyOf(sketch);
  }

  public static Sketch sketchOf(Tally tally) {
    return members().sketchOf(tally);
  }

  /** The fallback of a new sketch in this mode. */
  public static FallbackKind kindOf(Mode mode) {
    return members().kindOf(mode);
  }

  private static Members members() {
    try {
      MethodHandles.lookup().ensureInitialized(Sketch.class);
    } catch (IllegalAccessException impossible) {
      throw new LinkageError("Sketch is a public class", impossible);
    }
    return requireNonNull(members);
  }
}
