/**
 * What every command builds on: its interface, the loop over its input, and units for its flags.
 */
@NullMarked
package dev.opthash.cli.command;

import org.jspecify.annotations.NullMarked;
