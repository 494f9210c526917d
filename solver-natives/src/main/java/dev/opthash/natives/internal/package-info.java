/** Unpacks and loads the libraries in OR-Tools' platform jars, for the backends. */
@NullMarked
package dev.opthash.natives.internal;

import org.jspecify.annotations.NullMarked;
