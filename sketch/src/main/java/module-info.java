/** Sketches that count a stream, and packed tables of finished counts. */
@SuppressWarnings("module") // The modules that it exports to are built after it.
module dev.opthash.sketch {
  requires com.dynatrace.hash4j;
  requires transitive dev.opthash.solver;
  requires static com.esotericsoftware.kryo;
  requires static org.jspecify;

  exports dev.opthash.sketch;
  exports dev.opthash.sketch.internal to
      dev.opthash.cli,
      dev.opthash.harness,
      dev.opthash.learn,
      dev.opthash.spark;
  exports dev.opthash.sketch.internal.bits to
      dev.opthash.cli,
      dev.opthash.harness,
      dev.opthash.learn,
      dev.opthash.spark;
  exports dev.opthash.sketch.internal.classifier to
      dev.opthash.harness,
      dev.opthash.learn;
  exports dev.opthash.sketch.internal.counting to
      dev.opthash.cli,
      dev.opthash.harness,
      dev.opthash.learn,
      dev.opthash.spark;
  exports dev.opthash.sketch.internal.format to
      dev.opthash.spark;
  exports dev.opthash.sketch.internal.names to
      dev.opthash.learn;
  exports dev.opthash.sketch.internal.packed to
      dev.opthash.learn,
      dev.opthash.spark;
  exports dev.opthash.sketch.internal.storage to
      dev.opthash.cli;
  exports dev.opthash.sketch.internal.table to
      dev.opthash.learn;
}
