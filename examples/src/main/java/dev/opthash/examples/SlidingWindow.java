package dev.opthash.examples;

import dev.opthash.sketch.Sketch;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The counts of the last seven days, from a linear sketch and a shard of it for each day. */
public final class SlidingWindow {
  private static final int DAYS = 7;

  private final Sketch window;
  private final Deque<Sketch> days = new ArrayDeque<>();

  /** Takes a linear sketch, whose own counts are left out. */
  public SlidingWindow(Sketch learned) {
    window = learned.shard();
  }

  /** Counts a day, and forgets the one that is now a week old. */
  public void addDay(List<String> keys) {
    Sketch today = window.shard();
    keys.forEach(today::update);
    window.merge(today);
    days.addLast(today);
    if (days.size() > DAYS) {
      window.subtract(days.removeFirst());
    }
  }

  public Sketch counts() {
    return window;
  }
}
