package dev.opthash.harness.internal.rivals;

import dev.opthash.harness.internal.data.StreamKeys;
import java.util.List;

/**
 * Answers 0 for every key, in no memory. Its error on a key is the key's count, so an estimator
 * that errs more is worse than none.
 */
final class AlwaysZero implements Estimator {
  static List<Setting> settings(StreamKeys keys, long memory) {
    return List.of(Setting.plain(AlwaysZero::new));
  }

  @Override
  public void update(int key, long weight) {}

  @Override
  public double estimate(int key) {
    return 0;
  }

  @Override
  public long bytes() {
    return 0;
  }
}
