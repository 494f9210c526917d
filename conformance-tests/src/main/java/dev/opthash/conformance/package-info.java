/** The tests that every backend must pass. Extend {@code BackendConformance} to run them. */
@NullMarked
package dev.opthash.conformance;

import org.jspecify.annotations.NullMarked;
