/** The code that the manual shows. A test keeps the two the same. */
@NullMarked
package dev.opthash.examples;

import org.jspecify.annotations.NullMarked;
