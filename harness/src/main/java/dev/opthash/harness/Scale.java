package dev.opthash.harness;

/** How large an experiment is run. */
enum Scale {
  /** Just enough to show the effect, for tests. */
  TINY,
  QUICK,
  /** The paper's size. */
  FULL;

  <T> T pick(T tiny, T quick, T full) {
    return switch (this) {
      case TINY -> tiny;
      case QUICK -> quick;
      case FULL -> full;
    };
  }
}
