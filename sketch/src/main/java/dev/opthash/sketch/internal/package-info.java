/**
 * The door: all that opthash's other modules may use of a sketch beyond its public API. The
 * packages below this one are closed to them. Not API: anything here may change in any release.
 *
 * <p>The learner sizes a sketch with a {@link dev.opthash.sketch.internal.Blueprint}, and makes it
 * with a {@link dev.opthash.sketch.internal.SketchBuilder}. It and Spark count into a {@link
 * dev.opthash.sketch.internal.HashedSketch}. The packer uses a {@link
 * dev.opthash.sketch.internal.TableBuilder}.
 */
@NullMarked
package dev.opthash.sketch.internal;

import org.jspecify.annotations.NullMarked;
