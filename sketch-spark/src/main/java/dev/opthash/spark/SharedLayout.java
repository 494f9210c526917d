package dev.opthash.spark;

import dev.opthash.sketch.internal.counting.Layout;
import java.io.Serializable;

/** Where each executor gets the scheme of an aggregate's shards. */
interface SharedLayout extends Serializable {
  Layout layout();

  int schemeId();
}
