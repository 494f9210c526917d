package dev.opthash.sketch.internal.packed;

import dev.opthash.sketch.internal.bits.BitReader;
import dev.opthash.sketch.internal.bits.BitWriter;

/** One scheme as a table stores it: its buckets, and the tree that leads to them. */
record Codebook(Buckets buckets, CodeTree tree) {
  void write(BitWriter out) {
    buckets.write(out);
    tree.write(out);
  }

  static Codebook read(BitReader in) {
    Buckets buckets = Buckets.read(in);
    return new Codebook(buckets, CodeTree.read(in, buckets.size()));
  }
}
