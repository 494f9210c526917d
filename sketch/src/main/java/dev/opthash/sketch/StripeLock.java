package dev.opthash.sketch;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/**
 * A lock that is nearly always free, and is held for one update. It is not reentrant. Unlike the
 * JDK's locks, it keeps its state alone in a cache line, so that it slows no thread that uses
 * another stripe.
 */
final class StripeLock {
  /** Who holds the lock. Only updates that meet each other call for another shard. */
  enum Holder {
    NOBODY,
    UPDATE,
    VISITOR
  }

  /** The state is an index into these. */
  private static final Holder[] HOLDERS = Holder.values();

  /** The place of the state. It has 128 bytes on each side, as processors fetch lines in pairs. */
  private static final int STATE = 32;

  private static final int SPINS = 200;
  private static final long PAUSE_NANOS = 20_000;

  private final AtomicIntegerArray held = new AtomicIntegerArray(2 * STATE);

  /** Waiting threads queue here, so that only one of them polls the state. */
  private final Lock queue = new ReentrantLock();

  /** Returns who held the lock. If that is nobody, the caller holds it now. */
  @SuppressWarnings("EnumOrdinal")
  Holder tryLock(Holder caller) {
    int state = held.get(STATE);
    return HOLDERS[state == 0 ? held.compareAndExchange(STATE, 0, caller.ordinal()) : state];
  }

  void lock(Holder caller) {
    if (tryLock(caller) == Holder.NOBODY) {
      return;
    }
    queue.lock();
    try {
      for (long tries = 1; tryLock(caller) != Holder.NOBODY; tries++) {
        if (tries % SPINS == 0) {
          LockSupport.parkNanos(PAUSE_NANOS);
        } else {
          Thread.onSpinWait();
        }
      }
    } finally {
      queue.unlock();
    }
  }

  void unlock() {
    held.setRelease(STATE, 0);
  }
}
