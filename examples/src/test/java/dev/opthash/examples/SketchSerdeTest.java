package dev.opthash.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.sketch.Sketch;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Materialized;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SketchSerdeTest {
  private final Serde<String> text = Serdes.String();
  private final Serde<Sketch> sketches = SketchSerde.create();

  @Test
  void aSketchIsTheStateOfAnAggregateAndTheValueOfATopic(@TempDir Path folder) {
    StreamsBuilder builder = new StreamsBuilder();
    builder.stream("views", Consumed.with(text, text))
        .groupByKey()
        .aggregate(
            () -> Sketch.create(1_000, 2),
            (site, page, sketch) -> {
              sketch.update(page);
              return sketch;
            },
            Materialized.<String, Sketch>as(Stores.inMemoryKeyValueStore("pages"))
                .withValueSerde(sketches))
        .toStream()
        .to("sketches", Produced.with(text, sketches));
    Properties settings = new Properties();
    settings.setProperty(StreamsConfig.STATE_DIR_CONFIG, folder.toString());

    try (TopologyTestDriver driver = new TopologyTestDriver(builder.build(), settings)) {
      TestInputTopic<String, String> views =
          driver.createInputTopic("views", text.serializer(), text.serializer());
      views.pipeInput("shop", "/cart");
      views.pipeInput("blog", "/news");
      views.pipeInput("shop", "/");
      views.pipeInput("shop", "/cart");
      Map<String, Sketch> latest =
          driver
              .createOutputTopic("sketches", text.deserializer(), sketches.deserializer())
              .readKeyValuesToMap();
      assertThat(latest.get("shop").top(2)).hasToString("[/cart=2.0, /=1.0]");
      assertThat(latest.get("blog").top(2)).hasToString("[/news=1.0]");
    }
  }

  @Test
  void aDeletionStaysNull() {
    assertThat(sketches.serializer().serialize("sketches", null)).isNull();
    assertThat(sketches.deserializer().deserialize("sketches", null)).isNull();
  }
}
