package dev.opthash.harness;

/** How large an experiment is run. */
enum Scale {
  /** Just enough to show the effect, for tests. */
  TINY,
  /** The default, which is smaller and has fewer repeats than the paper. */
  QUICK,
  /** The paper's size. */
  FULL;

  /** The one of three values that is meant for this scale. */
  <T> T pick(T tiny, T quick, T full) {
    return switch (this) {
      case TINY -> tiny;
      case QUICK -> quick;
      case FULL -> full;
    };
  }
}
