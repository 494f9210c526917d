package dev.opthash.sketch.internal.summary;

/**
 * A key's tag: 32 bits of its hash, of which an entry keeps the top 12 or more, four at a time.
 * Below the top 12 bits, no group of four is 0. So a group of 0 can stand for bits that are not
 * known, as when a merge makes an entry heavier than its tag was long.
 */
final class Tags {
  /** The bits that every entry has. */
  static final int SHORTEST = 0xFFF0_0000;

  private static final int GROUPS = 0x0001_1111;

  private Tags() {}

  /** Rotated, so that keys which a table's fingerprints confuse are not confused here too. */
  static int of(long hash) {
    int bits = Integer.rotateLeft((int) hash, 7);
    return bits | (GROUPS & ~anyOfFour(bits));
  }

  /** In the lowest bit of each group, whether any of its bits is set. */
  private static int anyOfFour(int bits) {
    int pairs = bits | bits >>> 1;
    return pairs | pairs >>> 2;
  }

  private static int known(int tag) {
    return SHORTEST | 15 * (anyOfFour(tag) & GROUPS);
  }

  /** Whether two tags agree in all the bits that both know. */
  static boolean agree(int tag, int other) {
    return ((tag ^ other) & known(tag) & known(other)) == 0;
  }
}
