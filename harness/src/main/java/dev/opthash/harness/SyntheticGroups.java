package dev.opthash.harness;

import dev.opthash.harness.internal.data.GroupsGenerator;
import java.util.List;

/**
 * The paper's synthetic stream. Group g of G has 2^(g + 2) keys, with two features that are normal
 * around a random point of [−10, 10]², and gets a share of the arrivals in proportion to 1/g. The
 * prefix has 10 · 2^G arrivals, from only a part of each group's keys. Ten times as many follow,
 * from all keys.
 *
 * <p>A seed always gives the same rows. Calls share no state, so several threads may generate at
 * once, and each call feeds its sink on the calling thread.
 */
public final class SyntheticGroups {
  /** The names of the features. */
  public static final List<String> FEATURES = GroupsGenerator.FEATURES;

  /** Takes the stream's rows in order. */
  public interface Sink {
    /** One arrival of a key of a group from 1 to G. */
    void arrival(boolean inPrefix, int group, String key, double[] features);
  }

  private SyntheticGroups() {}

  /**
   * Generates the stream.
   *
   * @param groups G, from 1 to 18
   * @param seenShare the paper's g₀: the share of each group that may appear in the prefix
   * @throws IllegalArgumentException unless the groups are from 1 to 18, and the share is above 0
   *     and at most 1
   */
  public static void generate(int groups, double seenShare, long seed, Sink sink) {
    GroupsGenerator.generate(groups, seenShare, seed, sink::arrival);
  }
}
