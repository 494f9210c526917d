package dev.opthash.learn.internal;

import dev.opthash.learn.Packer;
import dev.opthash.learn.internal.packing.Histogram;
import dev.opthash.learn.internal.packing.KeySource;
import dev.opthash.learn.internal.packing.PackSettings;
import dev.opthash.learn.internal.packing.Packing;
import dev.opthash.learn.internal.packing.ShardJob;
import dev.opthash.learn.internal.packing.ShardKeys;
import dev.opthash.sketch.CountTable;
import dev.opthash.solver.internal.BadArgumentException;
import java.io.Serializable;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Packs keys that lie on other machines. Only their distinct counts and the table come here. */
public final class DistributedPacking {
  // Java has no way to open a member to one other package, and a public one would be API.
  private static final MethodHandle SETTINGS;

  static {
    try {
      SETTINGS =
          MethodHandles.privateLookupIn(Packer.class, MethodHandles.lookup())
              .findVirtual(Packer.class, "settings", MethodType.methodType(PackSettings.class));
    } catch (ReflectiveOperationException renamed) {
      throw new LinkageError("Packer has lost a member that its door needs", renamed);
    }
  }

  /** Takes the keys of one shard, in any order. */
  public interface Keys {
    void add(long hash, long secondHash, long count);
  }

  /** Builds shards on any machine that it is sent to. Thread-safe. */
  public static final class Encoder implements Serializable {
    private static final long serialVersionUID = 1;

    private final ShardJob job;

    private Encoder(ShardJob job) {
      this.job = job;
    }

    public int shards() {
      return job.builder().shards();
    }

    /** The shard of a key with this first hash. */
    public int shardOf(long hash) {
      return job.builder().shardOf(hash);
    }

    /** Builds one shard from all of its keys, which the source adds before it returns. */
    public byte[] encode(Consumer<Keys> source) {
      ShardKeys shard = new ShardKeys();
      source.accept(shard::add);
      return shard.encode(job);
    }
  }

  private DistributedPacking() {}

  /**
   * Packs as {@link Packer#pack} would, to the byte.
   *
   * @param tally returns the number of keys that have each count; it is called once, and not for
   *     settings that are refused
   * @param shards returns every shard in order, empty ones too; it may be called several times
   */
  public static CountTable pack(
      Packer packer,
      Supplier<SortedMap<Long, Long>> tally,
      Function<Encoder, List<byte[]>> shards) {
    PackSettings settings = settingsOf(packer);
    if (settings.scheme().isPresent()) {
      throw new BadArgumentException("a scheme names every key, so it is packed in one process");
    }
    KeySource source =
        new KeySource() {
          @Override
          public Histogram histogram() {
            SortedMap<Long, Long> keysByCount = tally.get();
            if (keysByCount.values().stream().mapToLong(Long::longValue).sum()
                > Integer.MAX_VALUE) {
              throw new BadArgumentException(Packing.TOO_MANY_KEYS);
            }
            return new Histogram(
                keysByCount.keySet().stream().mapToLong(Long::longValue).toArray(),
                keysByCount.values().stream().mapToInt(Long::intValue).toArray());
          }

          @Override
          public List<byte[]> encode(ShardJob job) {
            return shards.apply(new Encoder(job));
          }
        };
    return new Packing(settings, source).byCounts();
  }

  private static PackSettings settingsOf(Packer packer) {
    try {
      return (PackSettings) SETTINGS.invokeExact(packer);
    } catch (Throwable failure) {
      throw new IllegalStateException(failure);
    }
  }
}
