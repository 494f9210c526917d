package dev.opthash.solver.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class StopWatcherTest {
  @Test
  void itKeepsInterruptingOnceToldToStop() throws InterruptedException {
    AtomicInteger asked = new AtomicInteger();
    AtomicInteger askedAtFirstInterrupt = new AtomicInteger();
    CountDownLatch interrupts = new CountDownLatch(3);
    try (StopWatcher unused =
        new StopWatcher(
            () -> asked.incrementAndGet() > 2,
            () -> {
              askedAtFirstInterrupt.compareAndSet(0, asked.get());
              interrupts.countDown();
            })) {
      assertThat(interrupts.await(1, TimeUnit.MINUTES)).isTrue();
    }
    assertThat(askedAtFirstInterrupt).hasValue(3);
  }
}
