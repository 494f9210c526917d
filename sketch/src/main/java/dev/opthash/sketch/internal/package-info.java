/** What the other modules need of a sketch beyond its API, in terms of the API's own types. */
@NullMarked
package dev.opthash.sketch.internal;

import org.jspecify.annotations.NullMarked;
