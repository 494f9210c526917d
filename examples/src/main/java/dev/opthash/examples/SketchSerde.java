package dev.opthash.examples;

import dev.opthash.sketch.Sketch;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;

/** Lets Kafka Streams keep a sketch in a store or a topic, as its file. */
public final class SketchSerde {
  private SketchSerde() {}

  /** Null stays null, since Kafka marks a deletion with it. */
  public static Serde<Sketch> create() {
    return Serdes.serdeFrom(
        (topic, sketch) -> sketch == null ? null : sketch.toBytes(),
        (topic, bytes) -> bytes == null ? null : Sketch.fromBytes(bytes));
  }
}
