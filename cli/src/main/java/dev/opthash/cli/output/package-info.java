/**
 * Where results go: the console, and files, which are checked before the work and saved after it.
 */
@NullMarked
package dev.opthash.cli.output;

import org.jspecify.annotations.NullMarked;
