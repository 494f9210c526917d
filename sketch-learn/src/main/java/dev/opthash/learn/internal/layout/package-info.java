/**
 * Decides which keys a sketch stores and how its bytes are split, by rehearsal or as the paper
 * does.
 */
@NullMarked
package dev.opthash.learn.internal.layout;

import org.jspecify.annotations.NullMarked;
