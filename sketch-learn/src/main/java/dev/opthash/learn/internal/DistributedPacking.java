package dev.opthash.learn.internal;

import static java.util.Objects.requireNonNull;

import dev.opthash.learn.Packer;
import dev.opthash.learn.internal.packing.Histogram;
import dev.opthash.learn.internal.packing.KeySource;
import dev.opthash.learn.internal.packing.PackSettings;
import dev.opthash.learn.internal.packing.Packing;
import dev.opthash.learn.internal.packing.ShardJob;
import dev.opthash.sketch.CountTable;
import dev.opthash.solver.internal.BadArgumentException;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Packs keys that lie on other machines. Only their distinct counts and the table come here. */
public final class DistributedPacking {
  private static volatile @Nullable Function<Packer, PackSettings> settingsOf;

  private DistributedPacking() {}

  /**
   * A public getter of {@link Packer} would be API, so the class lends one when it is initialised,
   * as the JDK's classes do through {@code SharedSecrets}.
   */
  public static void register(Function<Packer, PackSettings> getter) {
    settingsOf = getter;
  }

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
      Function<ShardJob, List<byte[]>> shards) {
    PackSettings settings = requireNonNull(settingsOf).apply(packer);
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
            return shards.apply(job);
          }
        };
    return new Packing(settings, source).byCounts();
  }
}
