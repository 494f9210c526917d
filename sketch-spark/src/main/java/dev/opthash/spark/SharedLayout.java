package dev.opthash.spark;

import dev.opthash.sketch.internal.HashedSketch;
import java.io.Serializable;

/** Where each executor gets the scheme of an aggregate's shards. */
interface SharedLayout extends Serializable {
  /** A new sketch of the scheme, with no counts. */
  HashedSketch empty();

  int schemeId();
}
