package dev.opthash.sketch.internal.counting;

/** What a sketch does with keys that its table does not store. There is one for each mode. */
public enum FallbackKind {
  /** The static mode's. */
  SAMPLE,
  /** The adaptive mode's. */
  BLOOM_FILTER,
  /** The hybrid mode's. */
  SUMMARY,
  /** The hybrid mode's in format version 1. */
  SLOT_SUMMARY
}
