package dev.opthash.sketch.internal.packed;

/** Where each shard's ribbons lie, and their seeds. A shard's entries share a cache line or two. */
final class Directory {
  /** Far more than a table of the greatest size has. */
  static final int MOST_SHARDS = 1 << 24;

  private static final int FIELDS_A_RIBBON = 3;
  private static final int FIELDS = Shard.RIBBONS * FIELDS_A_RIBBON + 1;

  private final int[] fields;

  Directory(int shards) {
    fields = new int[FIELDS * shards];
  }

  void set(int shard, int ribbon, int offset, int length, int seed) {
    int at = FIELDS * shard + FIELDS_A_RIBBON * ribbon;
    fields[at] = offset;
    fields[at + 1] = length;
    fields[at + 2] = seed;
  }

  void setCollides(int shard, boolean collides) {
    fields[FIELDS * shard + FIELDS - 1] = collides ? 1 : 0;
  }

  boolean collides(int shard) {
    return fields[FIELDS * shard + FIELDS - 1] == 1;
  }

  /** Counted from the start of the first ribbon of all. */
  int offset(int shard, int ribbon) {
    return fields[FIELDS * shard + FIELDS_A_RIBBON * ribbon];
  }

  int length(int shard, int ribbon) {
    return fields[FIELDS * shard + FIELDS_A_RIBBON * ribbon + 1];
  }

  int seed(int shard, int ribbon) {
    return fields[FIELDS * shard + FIELDS_A_RIBBON * ribbon + 2];
  }
}
