package dev.opthash.dp;

import dev.opthash.solver.SolveContext;

/**
 * What one search has done, for the stage's statistics.
 *
 * @param passes how often it went over the levels
 * @param rangesPriced how many times it computed the cost of a range
 */
record Effort(long passes, long rangesPriced) {
  void addTo(SolveContext context) {
    context.count("passes", passes);
    context.count("rangesPriced", rangesPriced);
  }
}
