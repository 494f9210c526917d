/**
 * The opthash command's entry point: it parses the arguments, runs one command, and reports any
 * failure. The commands, flags and JSON fields are the contract; no class here or below is API.
 *
 * <p>Each package uses only those after it: this one, {@code studies}, {@code counting}, {@code
 * solving}, {@code command}, {@code output} and {@code input}.
 */
@NullMarked
package dev.opthash.cli;

import org.jspecify.annotations.NullMarked;
