import dev.opthash.sketch.ConcurrentSketch;
import dev.opthash.sketch.CountTable;
import dev.opthash.sketch.Sketch;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichFlatMapFunction;
import org.apache.flink.api.common.state.CheckpointListener;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.connector.source.util.ratelimit.RateLimiterStrategy;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.connector.datagen.source.DataGeneratorSource;
import org.apache.flink.runtime.util.EnvironmentInformation;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.Collector;

/**
 * Counts a stream into Flink's state with no serializer registered, and fails once after a
 * checkpoint. What it ends with must be, to the byte, what counting the stream directly gives.
 */
public final class FlinkDrill {
  private static final int ROWS = 20_000;

  /** The source sends so many between checkpoints, so the job cannot end before it has failed. */
  private static final int ROWS_PER_CHECKPOINT = 2_000;

  /** The total of the sketch that the second attempt began with. */
  private static final AtomicLong RESTORED = new AtomicLong();

  private FlinkDrill() {}

  public static void main(String[] args) throws Exception {
    byte[] table = Files.readAllBytes(Path.of(args[1]));
    StreamExecutionEnvironment flink =
        StreamExecutionEnvironment.createLocalEnvironment(1, settings(Path.of(args[0])));
    flink.enableCheckpointing(100);
    DataGeneratorSource<Long> rows =
        new DataGeneratorSource<>(
            row -> row, ROWS, RateLimiterStrategy.perCheckpoint(ROWS_PER_CHECKPOINT), Types.LONG);
    List<Counts> results =
        flink
            .fromSource(rows, WatermarkStrategy.noWatermarks(), "rows")
            .keyBy(row -> "site")
            .flatMap(new Counting(table))
            .executeAndCollect(2);

    Sketch expected = emptySketch();
    for (long row = 0; row < ROWS; row++) {
      expected.update(page(row));
    }
    check(results.size() == 1, "there is not one result");
    Counts counts = results.get(0);
    check(RESTORED.get() > 0, "no counts were restored");
    check(Arrays.equals(counts.sketch.toBytes(), expected.toBytes()), "the sketch differs");
    check(
        Arrays.equals(counts.shared.snapshot().toBytes(), expected.toBytes()),
        "the concurrent sketch differs");
    check(Arrays.equals(counts.table.toBytes(), table), "the table differs");
    System.out.printf(
        "Flink %s: restored %,d rows from a checkpoint, and ended with all %,d%n",
        EnvironmentInformation.getVersion(), RESTORED.get(), counts.sketch.total());
  }

  private static Configuration settings(Path checkpoints) {
    Configuration settings = new Configuration();
    for (String address :
        List.of(
            "rest.address",
            "rest.bind-address",
            "jobmanager.rpc.address",
            "jobmanager.bind-host",
            "taskmanager.host",
            "taskmanager.bind-host")) {
      settings.setString(address, "127.0.0.1");
    }
    settings.setString("execution.checkpointing.dir", checkpoints.toUri().toString());
    settings.setString("restart-strategy.type", "fixed-delay");
    settings.setString("restart-strategy.fixed-delay.attempts", "1");
    return settings;
  }

  private static Sketch emptySketch() {
    return Sketch.create(4_000, 10);
  }

  private static String page(long row) {
    return "page " + ROWS / (1 + row * 7_919 % ROWS);
  }

  private static void check(boolean holds, String fault) {
    if (!holds) {
      throw new AssertionError(fault);
    }
  }

  /** A user's own type, with each of ours as a field. */
  public static final class Counts {
    public Sketch sketch;
    public ConcurrentSketch shared;
    public CountTable table;
  }

  private static final class Counting extends RichFlatMapFunction<Long, Counts>
      implements CheckpointListener {
    private static final long serialVersionUID = 1;

    private final byte[] tableFile;
    private transient ValueState<Sketch> sketch;
    private transient ValueState<ConcurrentSketch> shared;
    private transient ValueState<CountTable> table;
    private transient int checkpoints;

    Counting(byte[] tableFile) {
      this.tableFile = tableFile;
    }

    @Override
    public void open(OpenContext context) {
      sketch = getRuntimeContext().getState(new ValueStateDescriptor<>("sketch", Sketch.class));
      shared =
          getRuntimeContext()
              .getState(new ValueStateDescriptor<>("shared", ConcurrentSketch.class));
      table = getRuntimeContext().getState(new ValueStateDescriptor<>("table", CountTable.class));
    }

    @Override
    public void flatMap(Long row, Collector<Counts> out) throws Exception {
      if (sketch.value() == null) {
        sketch.update(emptySketch());
        shared.update(ConcurrentSketch.of(emptySketch()));
        table.update(CountTable.fromBytes(tableFile));
      }
      Counts counts = new Counts();
      counts.sketch = sketch.value();
      counts.shared = shared.value();
      counts.table = table.value();
      if (getRuntimeContext().getTaskInfo().getAttemptNumber() > 0) {
        RESTORED.compareAndSet(0, row == counts.sketch.total() && row > 0 ? row : -1);
      }
      counts.sketch.update(page(row));
      counts.shared.update(page(row));
      sketch.update(counts.sketch);
      shared.update(counts.shared);
      if (getRuntimeContext().getTaskInfo().getAttemptNumber() == 0 && checkpoints >= 3) {
        throw new IllegalStateException("the drill's failure, with a row that no checkpoint has");
      }
      if (row == ROWS - 1) {
        out.collect(counts);
      }
    }

    @Override
    public void notifyCheckpointComplete(long checkpoint) {
      checkpoints++;
    }
  }
}
