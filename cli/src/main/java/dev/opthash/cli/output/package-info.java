/**
 * Where results go: the console, and files, which are checked before the work and saved after it.
 * Sketches are loaded here too, because a sketch that is being changed is read through its lock.
 */
@NullMarked
package dev.opthash.cli.output;

import org.jspecify.annotations.NullMarked;
