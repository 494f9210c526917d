package dev.opthash.spark;

import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.internal.counting.Layout;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The scheme of {@link Sketch#create}, which follows from two numbers and so needs no broadcast.
 */
final class CreatedLayout implements SharedLayout {
  private static final long serialVersionUID = 1;

  private final long bytes;
  private final int top;
  private final int schemeId;

  /** Throws as {@link Sketch#create} does, while the query is still being analysed. */
  CreatedLayout(long bytes, int top) {
    this.bytes = bytes;
    this.top = top;
    schemeId = Layout.unlearned(bytes, top).checksum();
  }

  @Override
  public Layout layout() {
    return Layout.unlearned(bytes, top);
  }

  @Override
  public int schemeId() {
    return schemeId;
  }

  /**
   * Spark computes equal aggregates once, and needs that for {@code HAVING} and {@code ORDER BY}.
   */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CreatedLayout that && bytes == that.bytes && top == that.top;
  }

  @Override
  public int hashCode() {
    return Objects.hash(bytes, top);
  }
}
