package dev.opthash.sketch.internal.packed;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Finds the bits of a {@link Ribbon}, by Gaussian elimination over the field of two elements.
 *
 * <p>Each position keeps at most one equation whose first coefficient lies there. A new equation
 * that finds its position taken is added to the one there, which clears that coefficient, and moves
 * on to its next. It never grows past 128 coefficients, so a step is two XORs. Going backwards then
 * gives each bit from the 127 after it. Positions without an equation get 0, which makes the result
 * the same for any order of the equations.
 *
 * <p>It fails where too many windows crowd into a stretch of the array. The equations that wait for
 * a position form a queue, which overflows the window with a chance that falls as exp(−2 · 128 ·
 * slack / burst). So the slack is 0.5% times the {@linkplain Load#burst burst}. After a failure the
 * next seed is tried, with a little more space.
 *
 * <p>The elimination is that of the paper which {@link Ribbon} cites.
 */
final class RibbonSolver {
  /** The spare space of the first attempt, and what each further one adds, at a burst of 1. */
  private static final double FIRST_SLACK = 0.005;

  private static final double MORE_SLACK = 0.002;

  /**
   * The number of failed attempts that {@link #expectedLength} allows for. It affects only the
   * planning of a table, whose real size is measured.
   */
  private static final double MEAN_FAILED_ATTEMPTS = 0.7;

  /** However few the equations are, they need some more positions to be independent. */
  private static final int SPARE_BYTES = 1;

  static final int MAX_SEEDS = 4096;

  /** Lists the equations for a seed, and says whether the solver took them all. */
  interface Equations {
    boolean addTo(RibbonSolver solver, int seed);
  }

  /**
   * A ribbon that was solved.
   *
   * @param length the bytes of each column
   * @param bytes the columns, one after another, in little-endian order
   */
  record Solved(int seed, int length, ByteBuffer bytes) {
    /** In the place of a ribbon that a table has no use for. */
    static final Solved ABSENT = new Solved(0, 0, ByteBuffer.allocate(0));
  }

  private final int length;

  /** For each position, the low and the high coefficients of its equation, or two zeros. */
  private final long[] rows;

  private final int[] values;

  private RibbonSolver(int length) {
    this.length = length;
    rows = new long[16 * length];
    values = new int[8 * length];
  }

  /** The bytes of a column that a load is expected to take, given that some attempts fail. */
  static double expectedLength(Load load) {
    return Math.max(Ribbon.WINDOW_BYTES, length(load, MEAN_FAILED_ATTEMPTS) + 0.5);
  }

  private static double length(Load load, double attempt) {
    double slack = load.burst() * (FIRST_SLACK + MORE_SLACK * attempt);
    return load.equations() * (1 + slack) / 8 + SPARE_BYTES;
  }

  static Solved solve(Load load, int columns, Equations source) {

    for (int seed = 0; seed < MAX_SEEDS; seed++) {
      RibbonSolver solver =
          new RibbonSolver(
              Math.max(Ribbon.WINDOW_BYTES, Math.toIntExact((long) Math.ceil(length(load, seed)))));

      if (source.addTo(solver, seed)) {
        return new Solved(seed, solver.length, solver.substituteBack(columns));
      }
    }
    throw new IllegalStateException("no ribbon was found for " + load);
  }

  /**
   * Asks for an equation to have a value, with a bit for each column. False if it depends on the
   * earlier equations, and then the solver is of no more use.
   */
  boolean add(long state, int equation, int value) {
    int position = 8 * Ribbon.start(state, equation, length);
    long low = Ribbon.lowCoefficients(state, equation);
    long high = Ribbon.highCoefficients(state, equation);
    int wanted = value ^ Ribbon.randomBits(state, equation);
    while (true) {
      if (low == 0) {
        if (high == 0) {
          return false;
        }
        low = high;
        high = 0;
        position += Long.SIZE;
      }
      int zeros = Long.numberOfTrailingZeros(low);
      position += zeros;
      // In two steps, since Java takes a shift by 64 for one by 0.
      low = (low >>> zeros) | (high << 1 << (63 - zeros));
      high >>>= zeros;
      long taken = rows[2 * position];
      if (taken == 0) {
        rows[2 * position] = low;
        rows[2 * position + 1] = high;
        values[position] = wanted;
        return true;
      }
      low ^= taken;
      high ^= rows[2 * position + 1];
      wanted ^= values[position];
    }
  }

  private ByteBuffer substituteBack(int columns) {
    byte[] bytes = new byte[Math.multiplyExact(columns, length)];
    for (int column = 0; column < columns; column++) {
      // The 128 bits from the present position on.
      long low = 0;
      long high = 0;
      for (int position = values.length - 1; position >= 0; position--) {
        high = high << 1 | low >>> 63;
        low <<= 1;
        long terms = (low & rows[2 * position]) ^ (high & rows[2 * position + 1]);
        low |= (Long.bitCount(terms) ^ (values[position] >>> column)) & 1;
        if (position % 8 == 0) {
          bytes[column * length + position / 8] = (byte) low;
        }
      }
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
