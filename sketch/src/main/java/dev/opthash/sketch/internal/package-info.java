/**
 * The parts of a sketch, shared among opthash's own modules. Not API: anything here may change in
 * any release.
 */
@NullMarked
package dev.opthash.sketch.internal;

import org.jspecify.annotations.NullMarked;
