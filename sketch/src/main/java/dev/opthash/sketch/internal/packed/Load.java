package dev.opthash.sketch.internal.packed;

/**
 * The equations that a ribbon has to hold.
 *
 * @param squares the sum over all keys' windows of the square of the number of equations there
 */
record Load(double equations, double squares) {
  static final Load NONE = new Load(0, 0);

  /** One equation for each of so many keys. */
  static Load ofSingles(double keys) {
    return new Load(keys, keys);
  }

  /** A run of equations of one key, taken to begin a window. */
  static Load ofRun(int equations) {
    int rest = equations % Ribbon.EQUATIONS_PER_WINDOW;
    return new Load(equations, (equations - rest) * Ribbon.EQUATIONS_PER_WINDOW + rest * rest);
  }

  /** For each key, the equations whose bits are set. */
  static Load ofLevels(long[] levels) {
    long equations = 0;
    long squares = 0;
    for (long ofKey : levels) {
      for (long left = ofKey; left != 0; left >>>= Ribbon.EQUATIONS_PER_WINDOW) {
        long inWindow = Long.bitCount(left & ((1 << Ribbon.EQUATIONS_PER_WINDOW) - 1));
        equations += inWindow;
        squares += inWindow * inWindow;
      }
    }
    return new Load((double) equations, (double) squares);
  }

  /** This load and so many times another. */
  Load plus(double times, Load other) {
    return new Load(equations + times * other.equations, squares + times * other.squares);
  }

  /** The number of equations in the window of a typical equation, from 1 to 4. */
  double burst() {
    return equations == 0 ? 1 : squares / equations;
  }
}
