package dev.opthash.solver;

import dev.opthash.solver.internal.chain.Chain;
import dev.opthash.solver.internal.chain.ChainStage;
import dev.opthash.solver.internal.chain.Errors;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Shows a backend its stage of the chain, as the {@link SolveContext} of the SPI. */
record StageContext(
    Problem problem,
    SolveOptions options,
    Chain<Scheme> chain,
    ChainStage<Scheme> stage,
    AtomicReference<@Nullable Hints> latestHints)
    implements SolveContext {
  @Override
  public Optional<Scheme> warmStart() {
    return stage.warmStart();
  }

  @Override
  public double lowerBound() {
    return chain.incumbent().lowerBound();
  }

  @Override
  public double secondsLeft() {
    return chain.secondsLeft();
  }

  @Override
  public boolean isCancelled() {
    return chain.isCancelled();
  }

  @Override
  public boolean shouldStop() {
    return stage.shouldStop();
  }

  @Override
  public StopReason interruption() {
    boolean stalled = !isCancelled() && stage.isStalled() && secondsLeft() > 0;
    return stalled ? StopReason.STALLED : SolveContext.super.interruption();
  }

  @Override
  public void offer(int[] assignment) {
    stage.offer(problem.scheme(assignment));
  }

  @Override
  public void bound(double lowerBound) {
    stage.claim(new Errors(lowerBound, 0, 0, 0));
  }

  @Override
  public void boundErrors(double estimationError, double similarityError) {
    stage.claim(new Errors(0, estimationError, similarityError, 0));
  }

  @Override
  public void boundPricedEstimation(double lowerBound) {
    stage.claim(new Errors(0, 0, 0, lowerBound));
  }

  @Override
  public Optional<Hints> hints() {
    return Optional.ofNullable(latestHints.get());
  }

  @Override
  public void hint(Hints hints) {
    latestHints.set(hints);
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
