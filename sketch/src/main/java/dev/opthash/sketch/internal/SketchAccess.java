package dev.opthash.sketch.internal;

import static java.util.Objects.requireNonNull;

import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.internal.counting.Tally;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * Converts between a {@link Sketch} and its {@link Tally}, which then share their counts. A public
 * member of {@code Sketch} would be API, so the class lends these two operations when it is
 * initialised, as the JDK's classes do through {@code SharedSecrets}.
 */
public final class SketchAccess {
  /** Implemented by {@link Sketch} alone. */
  public interface Members {
    Tally tallyOf(Sketch sketch);

    Sketch sketchOf(Tally tally);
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
    try {
      MethodHandles.lookup().ensureInitialized(Sketch.class);
    } catch (IllegalAccessException impossible) {
      throw new LinkageError("Sketch is a public class", impossible);
    }
    return requireNonNull(members).sketchOf(tally);
  }
}
