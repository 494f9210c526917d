package dev.opthash.solver;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One stage's view of its chain. Once closed it ignores a backend that is still running. */
final class StageContext implements SolveContext {
  /** The gap must fall to this share of itself to count as progress. */
  private static final double PROGRESS = 0.9;

  private final Problem problem;
  private final SolveOptions options;
  private final Incumbent incumbent;
  private final Runnable onImprovement;
  private final long deadline;
  private final Optional<Scheme> warmStart;
  private final Incumbent.Claims claims;
  private final Set<String> notes = new LinkedHashSet<>();
  private final long patience;
  private double markedGap;
  private volatile long markedAt = System.nanoTime();
  private volatile boolean cancelled;
  private volatile boolean closed;

  StageContext(
      Problem problem,
      SolveOptions options,
      Incumbent incumbent,
      long deadline,
      long patience,
      Runnable onImprovement) {
    this.problem = problem;
    this.options = options;
    this.incumbent = incumbent;
    this.deadline = deadline;
    this.onImprovement = onImprovement;
    this.warmStart = Optional.ofNullable(incumbent.scheme());
    this.claims = incumbent.newClaims();
    this.patience = patience;
    markedGap = incumbent.gap();
  }

  @Override
  public SolveOptions options() {
    return options;
  }

  @Override
  public Optional<Scheme> warmStart() {
    return warmStart;
  }

  @Override
  public double lowerBound() {
    return incumbent.lowerBound();
  }

  @Override
  public double secondsLeft() {
    return Math.max(0, (deadline - System.nanoTime()) / 1e9);
  }

  @Override
  public boolean isCancelled() {
    return cancelled || options.cancellation().isCancelled();
  }

  @Override
  public boolean shouldStop() {
    long now = System.nanoTime();
    return closed || isCancelled() || deadline - now <= 0 || now - markedAt > patience;
  }

  @Override
  public StopReason interruption() {
    boolean stalled =
        !isCancelled() && System.nanoTime() - markedAt > patience && secondsLeft() > 0;
    return stalled ? StopReason.STALLED : SolveContext.super.interruption();
  }

  private void improved() {
    if (incumbent.gap() < PROGRESS * markedGap && !shouldStop()) {
      markedGap = incumbent.gap();
      markedAt = System.nanoTime();
    }
    onImprovement.run();
  }

  @Override
  public void offer(int[] assignment) {
    Scheme scheme = problem.scheme(assignment);
    synchronized (incumbent) {
      if (!closed && incumbent.offer(scheme)) {
        improved();
      }
    }
  }

  @Override
  public void bound(double lowerBound) {
    claim(lowerBound, 0, 0);
  }

  @Override
  public void boundErrors(double estimationError, double similarityError) {
    claim(0, estimationError, similarityError);
  }

  private void claim(double objective, double estimationError, double similarityError) {
    synchronized (incumbent) {
      if (closed) {
        return;
      }
      double before = incumbent.lowerBound();
      claims.objective = raised(claims.objective, objective);
      claims.estimationError = raised(claims.estimationError, estimationError);
      claims.similarityError = raised(claims.similarityError, similarityError);
      if (incumbent.lowerBound() > before) {
        improved();
      }
    }
  }

  private static double raised(double known, double claimed) {
    return Double.isFinite(claimed) ? Math.max(known, claimed) : known;
  }

  @Override
  public void note(String note) {
    synchronized (incumbent) {
      if (!closed) {
        notes.add(note);
      }
    }
  }

  void cancel() {
    cancelled = true;
  }

  void close() {
    synchronized (incumbent) {
      closed = true;
    }
  }

  boolean boundDropped() {
    return incumbent.refutes(claims);
  }

  /** The stage's notes. Call after {@link #close}. */
  String notes() {
    List<String> all = new ArrayList<>(notes);
    if (boundDropped()) {
      all.add("its lower bound was above a known scheme, and was dropped");
    }
    return String.join("; ", all);
  }
}
