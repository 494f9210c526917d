package dev.opthash.solver.milp.internal;

import dev.opthash.solver.Scheme;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import java.util.Optional;

/**
 * The context that a MILP library is given with a list of buckets. It passes calls on to the
 * stage's own context, except for hints. Subclasses override what must differ, such as the time
 * left.
 */
public abstract class ForwardingContext implements SolveContext {
  private final SolveContext stage;

  protected ForwardingContext(SolveContext stage) {
    this.stage = stage;
  }

  @Override
  public SolveOptions options() {
    return stage.options();
  }

  @Override
  public Optional<Scheme> warmStart() {
    return stage.warmStart();
  }

  @Override
  public double lowerBound() {
    return stage.lowerBound();
  }

  @Override
  public double secondsLeft() {
    return stage.secondsLeft();
  }

  @Override
  public double secondsElapsed() {
    return stage.secondsElapsed();
  }

  @Override
  public boolean isCancelled() {
    return stage.isCancelled();
  }

  @Override
  public boolean shouldStop() {
    return stage.shouldStop();
  }

  @Override
  public void offer(int[] assignment) {
    stage.offer(assignment);
  }

  @Override
  public void bound(double lowerBound) {
    stage.bound(lowerBound);
  }

  @Override
  public void boundErrors(double estimationError, double similarityError) {
    stage.boundErrors(estimationError, similarityError);
  }

  @Override
  public void note(String note) {
    stage.note(note);
  }

  @Override
  public void count(String statistic, long amount) {
    stage.count(statistic, amount);
  }
}
