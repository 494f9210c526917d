package dev.opthash.sketch;

import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A call on a thread of its own, which a test can see waiting for a lock without any timing. */
final class Call {
  interface Work {
    void run() throws Exception;
  }

  private final FutureTask<Void> task;
  private final Thread thread;

  private Call(Work work) {
    task =
        new FutureTask<>(
            () -> {
              work.run();
              return null;
            });
    thread = new Thread(task);
    thread.setDaemon(true);
  }

  static Call start(Work work) {
    Call call = new Call(work);
    call.thread.start();
    return call;
  }

  /** Lets it run until it has parked or returned, and tells which. It throws what the call does. */
  boolean waits() throws Exception {
    while (!task.isDone()) {
      Thread.State state = thread.getState();
      if (state == Thread.State.WAITING || state == Thread.State.TIMED_WAITING) {
        return true;
      }
      LockSupport.parkNanos(50_000);
    }
    finish();
    return false;
  }

  void finish() throws Exception {
    task.get(1, TimeUnit.MINUTES);
  }
}
