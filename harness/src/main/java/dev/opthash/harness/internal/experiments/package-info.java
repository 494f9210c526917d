/**
 * Runs fixed studies on generated input. Most repeat those of "the paper": Bertsimas and Digalakis,
 * <i>Frequency Estimation in Data Streams: Learning the Optimal Hashing Scheme</i>. Not API.
 */
@NullMarked
package dev.opthash.harness.internal.experiments;

import org.jspecify.annotations.NullMarked;
