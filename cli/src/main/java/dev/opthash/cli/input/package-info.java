/** The one reader through which every command takes streams and tables. */
@NullMarked
package dev.opthash.cli.input;

import org.jspecify.annotations.NullMarked;
