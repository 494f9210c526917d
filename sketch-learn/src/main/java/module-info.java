/** Learns a sketch from a prefix of a stream, and packs finished counts into a table. */
@SuppressWarnings("module") // The modules that it exports to are built after it.
module dev.opthash.learn {
  requires transitive dev.opthash.sketch;
  requires java.logging;
  // Only a classifier needs these.
  requires static com.oracle.labs.mlrg.olcut;
  requires static org.tribuo.classification.core;
  requires static org.tribuo.classification.dtree;
  requires static org.tribuo.classification.sgd;
  requires static org.tribuo.common.sgd;
  requires static org.tribuo.common.tree;
  requires static org.tribuo.core;
  requires static org.tribuo.math;
  requires static org.jspecify;

  exports dev.opthash.learn;
  exports dev.opthash.learn.internal to
      dev.opthash.spark;
  exports dev.opthash.learn.internal.packing to
      dev.opthash.spark;
}
