/** Measures each speed target beside its peer, in one run. */
@NullMarked
package dev.opthash.benchmarks;

import org.jspecify.annotations.NullMarked;
