package dev.opthash.sketch;

import dev.opthash.sketch.StripeLock.Holder;
import dev.opthash.sketch.internal.counting.FallbackKind;
import dev.opthash.sketch.internal.counting.Tally;
import java.util.Arrays;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * The shards of a {@link ConcurrentSketch}, each under a lock of its own. A thread keeps to one
 * until it finds another update there, and then moves to the next, so threads soon have one each. A
 * shard is added when all are being updated. Shards cost accuracy, so an update that meets any
 * other holder, such as a query, just waits.
 *
 * <p>The shards must still merge, so their totals together may not pass 2⁶³ − 1. Each has a ceiling
 * for its own total, and the ceilings add up to no more than that. An update that would pass one
 * holds all locks, checks the true sum, and deals out what remains again.
 */
final class Stripes {
  /** A shard, which only the holder of its lock may touch. */
  static final class Stripe {
    final Sketch sketch;
    private final StripeLock lock = new StripeLock();
    private long ceiling;

    private Stripe(Sketch sketch) {
      this.sketch = sketch;
    }
  }

  /** Where each thread last found a free stripe. */
  private static final ThreadLocal<int[]> PLACE = ThreadLocal.withInitial(() -> new int[1]);

  private final int maxShards;

  /**
   * Held while stripes are added, or visited for a change or a snapshot. It is taken before theirs.
   */
  private final Lock whole = new ReentrantLock();

  /** Replaced by a longer one, and never changed. */
  private volatile Stripe[] stripes;

  Stripes(Sketch first, int maxShards) {
    this.maxShards =
        first.tally().isMergeable() && !first.tally().has(FallbackKind.Trait.LINEAR)
            ? maxShards
            : 1;
    stripes = new Stripe[] {new Stripe(first)};
  }

  /** Locks a stripe that can take this weight, or throws as a sketch's update would. */
  Stripe lockOne(long weight) {
    while (true) {
      Stripe stripe = lockAny();
      // The sketch itself judges a negative weight.
      if (weight <= 0 || weight <= stripe.ceiling - stripe.sketch.total()) {
        return stripe;
      }
      stripe.lock.unlock();
      withAllLocked(() -> ensureCapacity(stripe, weight));
    }
  }

  void unlock(Stripe stripe) {
    stripe.lock.unlock();
  }

  private Stripe lockAny() {
    int[] place = PLACE.get();
    Stripe[] known = stripes;
    int at = place[0] < known.length ? place[0] : place[0] % known.length;
    for (int tries = 0; tries < known.length; tries++) {
      Holder holder = known[at].lock.tryLock(Holder.UPDATE);
      if (holder == Holder.NOBODY) {
        return known[at];
      }
      if (holder == Holder.VISITOR) {
        known[at].lock.lock(Holder.UPDATE);
        return known[at];
      }
      at = at + 1 == known.length ? 0 : at + 1;
      place[0] = at;
    }
    // A snapshot, a decay or a merge must see every shard, so none is added meanwhile.
    if (known.length < maxShards && whole.tryLock()) {
      try {
        if (stripes == known) {
          known = Arrays.copyOf(known, known.length + 1);
          known[known.length - 1] = new Stripe(known[0].sketch.shard());
          stripes = known;
          at = known.length - 1;
          place[0] = at;
        }
      } finally {
        whole.unlock();
      }
    }
    known[at].lock.lock(Holder.UPDATE);
    return known[at];
  }

  /** The caller holds all locks. */
  private void ensureCapacity(Stripe wanting, long weight) {
    long remaining =
        Long.MAX_VALUE - Stream.of(stripes).mapToLong(each -> each.sketch.total()).sum();
    if (weight > remaining) {
      throw new ArithmeticException("the total count would pass 2^63 - 1");
    }
    for (Stripe stripe : stripes) {
      stripe.ceiling = stripe.sketch.total() + (remaining - weight) / stripes.length;
    }
    wanting.ceiling += weight;
  }

  private void withAllLocked(Runnable work) {
    whole.lock();
    try {
      Stream.of(stripes).forEach(stripe -> stripe.lock.lock(Holder.VISITOR));
      try {
        work.run();
      } finally {
        Stream.of(stripes).forEach(this::unlock);
      }
    } finally {
      whole.unlock();
    }
  }

  /** Visits each shard in turn, under its lock. */
  void forEach(Consumer<Sketch> visitor) {
    for (Stripe stripe : stripes) {
      stripe.lock.lock(Holder.VISITOR);
      try {
        visitor.accept(stripe.sketch);
      } finally {
        stripe.lock.unlock();
      }
    }
  }

  /** A sum over the shards that stops at the largest long. */
  long sum(ToLongFunction<Sketch> part) {
    long[] sum = {0};
    forEach(shard -> sum[0] += Math.min(part.applyAsLong(shard), Long.MAX_VALUE - sum[0]));
    return sum[0];
  }

  void decay(double factor) {
    withAllLocked(() -> Stream.of(stripes).forEach(stripe -> stripe.sketch.decay(factor)));
  }

  /** Merges into the first shard, which alone may hold the prefix, and so refuses a second one. */
  void merge(Sketch other) {
    withAllLocked(
        () -> {
          ensureCapacity(stripes[0], other.total());
          stripes[0].sketch.merge(other);
        });
  }

  /** A sketch that can subtract has only one shard. */
  void subtract(Sketch other) {
    withAllLocked(() -> stripes[0].sketch.subtract(other));
  }

  /** All shards as one new sketch. A shard's lock is held only while its bytes are copied. */
  Sketch merged() {
    whole.lock();
    try {
      Tally sum = copyOf(stripes[0]);
      for (int at = 1; at < stripes.length; at++) {
        sum.addAll(copyOf(stripes[at]));
      }
      return new Sketch(sum);
    } finally {
      whole.unlock();
    }
  }

  private static Tally copyOf(Stripe stripe) {
    byte[] counts;
    stripe.lock.lock(Holder.VISITOR);
    try {
      counts = stripe.sketch.tally().countsToBytes();
    } finally {
      stripe.lock.unlock();
    }
    return Tally.countsFromBytes(stripe.sketch.tally().layout(), counts);
  }
}
