/**
 * Learns a sketch from the start of a stream. Count that into a {@link dev.opthash.learn.Prefix},
 * and give it to a {@link dev.opthash.learn.Learner}.
 */
@NullMarked
package dev.opthash.learn;

import org.jspecify.annotations.NullMarked;
