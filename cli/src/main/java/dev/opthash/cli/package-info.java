/**
 * The opthash command. Its commands, flags and JSON fields are the contract; its classes are not.
 */
@NullMarked
package dev.opthash.cli;

import org.jspecify.annotations.NullMarked;
