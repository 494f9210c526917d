package dev.opthash.harness.internal.rivals;

import dev.opthash.harness.internal.data.StreamKeys;
import java.util.List;
import java.util.Optional;

/**
 * An estimator as a report names it, with all the settings that it may be tuned among.
 *
 * @param unusedMemoryReason for a family that cannot be sized to a budget, the reason, which a
 *     report gives whenever much of a budget is left over
 */
public record EstimatorFamily(
    String name, Role role, Candidates candidates, Optional<String> unusedMemoryReason) {

  /** Lists the settings to try. */
  public interface Candidates {
    /** The settings for a budget in bytes. With none, the family is left out at that budget. */
    List<Setting> at(StreamKeys keys, long memory);
  }

  /** A family that can fill any budget. */
  public EstimatorFamily(String name, Role role, Candidates candidates) {
    this(name, role, candidates, Optional.empty());
  }
}
