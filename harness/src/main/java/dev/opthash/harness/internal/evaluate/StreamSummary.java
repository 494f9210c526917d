package dev.opthash.harness.internal.evaluate;

/**
 * The size of an evaluated stream and of its prefix.
 *
 * @param keys the distinct keys of the whole stream
 * @param seenKeys the distinct keys of the prefix
 * @param hasNamedPeriods whether it has periods of its own, or was cut into ten equal parts
 */
record StreamSummary(int rows, int keys, int prefixRows, int seenKeys, boolean hasNamedPeriods) {}
