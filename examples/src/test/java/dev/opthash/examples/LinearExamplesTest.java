package dev.opthash.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.learn.Learner;
import dev.opthash.learn.Prefix;
import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class LinearExamplesTest {
  private static final int BYTES = 30_000;

  /** Key k has a share of about 1 / k. */
  private static List<String> requests(long seed, int rows) {
    return new Random(seed)
        .doubles(rows)
        .mapToObj(u -> "client " + (int) Math.pow(100_000, u))
        .toList();
  }

  private static Sketch learned() {
    Prefix prefix = new Prefix();
    requests(0, 50_000).forEach(prefix::add);
    return new Learner().withMemory(BYTES).withMode(Mode.LINEAR).learn(prefix);
  }

  @Test
  void theWindowIsJustWhatCountingItsSevenDaysGives() {
    Sketch learned = learned();
    SlidingWindow window = new SlidingWindow(learned);
    Sketch week = learned.shard();
    for (int day = 1; day <= 20; day++) {
      List<String> keys = requests(day, 10_000);
      window.addDay(keys);
      if (day > 13) {
        keys.forEach(week::update);
      }
    }
    assertThat(window.counts().toBytes()).isEqualTo(week.toBytes());
  }

  @Test
  void theRateLimitMissesNoClientAndHasFewerFalseAlarmsThanCountMin() {
    int limit = 200;
    RateLimit ours = new RateLimit(learned(), limit);
    int[][] countMin = new int[4][BYTES / 16];
    Map<String, Integer> counts = new HashMap<>();
    int ourAlarms = 0;
    int theirAlarms = 0;
    for (String client : requests(1, 500_000)) {
      boolean isWithin = counts.merge(client, 1, Integer::sum) <= limit;
      boolean allowed = ours.allows(client);
      assertThat(isWithin || !allowed).as("%s passes its limit", client).isTrue();
      ourAlarms += isWithin && !allowed ? 1 : 0;
      int least = Integer.MAX_VALUE;
      SplittableRandom hashes = new SplittableRandom(client.hashCode());
      for (int[] row : countMin) {
        least = Math.min(least, ++row[hashes.nextInt(row.length)]);
      }
      theirAlarms += isWithin && least > limit ? 1 : 0;
    }
    System.out.println("False alarms: " + ourAlarms + ", and with Count-Min " + theirAlarms);
    assertThat(ourAlarms).isLessThan(theirAlarms);
  }
}
