package dev.opthash.bounds.internal.keys;

/** Finds the value of a given rank in expected linear time, by quickselect. */
public final class Selection {
  private Selection() {}

  /**
   * Puts the value of this rank in its sorted place, with none larger before it, and returns it.
   */
  public static double select(double[] values, int length, int rank) {
    int low = 0;
    int high = length - 1;
    long draw = length;
    while (low < high) {
      // Samples from fixed places would take quadratic time on the V of distances along a line.
      draw = draw * 6364136223846793005L + 1442695040888963407L;
      double first = values[low + (int) (((draw >>> 48) * (high - low + 1)) >>> 16)];
      double second = values[low + (int) ((((draw >>> 32) & 0xFFFF) * (high - low + 1)) >>> 16)];
      double third = values[low + (int) ((((draw >>> 16) & 0xFFFF) * (high - low + 1)) >>> 16)];
      double pivot = Math.max(Math.min(first, second), Math.min(Math.max(first, second), third));
      // Both passes are free of branches, which random data would mispredict half of the time.
      int below = gather(values, low, high, pivot);
      if (rank < below) {
        high = below - 1;
      } else if (below > low) {
        low = below;
      } else {
        low = gather(values, low, high, Math.nextUp(pivot));
        if (rank < low) {
          break;
        }
      }
    }
    return values[rank];
  }

  private static int gather(double[] values, int low, int high, double limit) {
    int end = low;
    for (int at = low; at <= high; at++) {
      double value = values[at];
      values[at] = values[end];
      values[end] = value;
      end += (int) (Double.doubleToRawLongBits(value - limit + 0.0) >>> 63);
    }
    return end;
  }
}
