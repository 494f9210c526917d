package dev.opthash.harness.internal.rivals;

import dev.opthash.harness.internal.rivals.CountMin.UpdateRule;
import java.util.List;
import java.util.Optional;

/**
 * The list of the estimators that ours are measured against.
 *
 * <p>To add one, write a class that implements {@link Estimator} and has a static method that lists
 * its settings, as {@link SpaceSaving} does. Then add a line here.
 */
public final class Rivals {
  /** In the order in which reports show them. */
  public static final List<EstimatorFamily> ALL =
      List.of(
          new EstimatorFamily(
              "count-min",
              Role.RIVAL,
              (keys, memory) -> CountMin.settings(keys::hash, memory, UpdateRule.STANDARD)),
          new EstimatorFamily(
              "conservative-count-min",
              Role.RIVAL,
              (keys, memory) -> CountMin.settings(keys::hash, memory, UpdateRule.CONSERVATIVE)),
          new EstimatorFamily("learned-count-min", Role.ORACLE, LearnedCountMin::settings),
          new EstimatorFamily("space-saving", Role.RIVAL, SpaceSaving::settings),
          new EstimatorFamily(
              "datasketches",
              Role.RIVAL,
              FrequentItems::settings,
              Optional.of(FrequentItems.UNUSED_MEMORY_REASON)),
          new EstimatorFamily(
              "rap", Role.RIVAL, (keys, memory) -> Rap.settings(keys, memory, false)),
          new EstimatorFamily(
              "rap-typical", Role.RIVAL, (keys, memory) -> Rap.settings(keys, memory, true)),
          new EstimatorFamily(
              "heavyguardian",
              Role.RIVAL,
              (keys, memory) -> HeavyGuardian.settings(keys, memory, false)),
          new EstimatorFamily(
              "heavyguardian-typical",
              Role.RIVAL,
              (keys, memory) -> HeavyGuardian.settings(keys, memory, true)),
          new EstimatorFamily("zero", Role.RIVAL, AlwaysZero::settings));

  private Rivals() {}
}
