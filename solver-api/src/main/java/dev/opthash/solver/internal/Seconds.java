package dev.opthash.solver.internal;

import java.time.Duration;

/** A duration as a number. */
public final class Seconds {
  private Seconds() {}

  /** It does not overflow, however long the duration. */
  public static double of(Duration duration) {
    return (double) duration.toSeconds() + duration.toNanosPart() / 1e9;
  }
}
