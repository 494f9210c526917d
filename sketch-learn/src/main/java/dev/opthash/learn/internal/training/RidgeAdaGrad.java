package dev.opthash.learn.internal.training;

import com.oracle.labs.mlrg.olcut.provenance.ConfiguredObjectProvenance;
import org.tribuo.math.Parameters;
import org.tribuo.math.la.Tensor;
import org.tribuo.math.optimisers.AdaGrad;

/**
 * AdaGrad (Duchi, Hazan and Singer, 2011) with the ridge penalty that Tribuo's own lacks, as a
 * decay of the weights.
 */
final class RidgeAdaGrad extends AdaGrad {
  private static final double RATE = 0.5;

  /** A decay touches every weight, so several steps' worth are taken at once. */
  private static final int STEPS_PER_DECAY = 32;

  private final double ridge;
  private Tensor[] weights = {};
  private int steps;

  RidgeAdaGrad(double ridge) {
    super(RATE, 0.1);
    this.ridge = ridge;
  }

  @Override
  public void initialise(Parameters parameters) {
    super.initialise(parameters);
    weights = parameters.get();
  }

  @Override
  public Tensor[] step(Tensor[] updates, double weight) {
    if (++steps % STEPS_PER_DECAY == 0) {
      for (Tensor tensor : weights) {
        tensor.scaleInPlace(Math.exp(-STEPS_PER_DECAY * ridge * RATE / Math.sqrt(steps)));
      }
    }
    return super.step(updates, weight);
  }

  @Override
  public AdaGrad copy() {
    return new RidgeAdaGrad(ridge);
  }

  @Override
  public ConfiguredObjectProvenance getProvenance() {
    return new AdaGrad(RATE, 0.1).getProvenance();
  }
}
