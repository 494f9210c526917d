package dev.opthash.solver;

/** Lets any thread end a solve early. The solve then returns its best scheme so far. */
public final class Cancellation {
  private volatile boolean cancelled;

  /** A cancellation that has not been asked for yet. */
  public Cancellation() {}

  /** Asks every solve that holds this object to stop. */
  public void cancel() {
    cancelled = true;
  }

  /** Whether {@link #cancel} was called. */
  public boolean isCancelled() {
    return cancelled;
  }
}
