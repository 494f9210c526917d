package dev.opthash.examples;

import dev.opthash.sketch.Sketch;

/**
 * Lets no client pass more often than a limit. A client below the limit is now and then refused
 * too.
 */
public final class RateLimit {
  private final Sketch requests;
  private final long limit;

  /** Takes a linear sketch, whose own counts are left out. Make a new one for each period. */
  public RateLimit(Sketch learned, long limit) {
    requests = learned.shard();
    this.limit = limit;
  }

  public boolean allows(String client) {
    requests.update(client);
    return requests.upperBound(client) <= limit;
  }
}
