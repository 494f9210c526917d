package dev.opthash.spark;

import dev.opthash.sketch.internal.HashedSketch;
import java.io.Serializable;

/** Where each executor gets the scheme of an aggregate's shards. */
interface SharedLayout extends Serializable {
  /** A sketch to take the scheme from. Tasks may share it, so it must not be changed. */
  HashedSketch scheme();

  int schemeId();
}
