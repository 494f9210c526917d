/**
 * Learns a sketch from the start of a stream. Count that into a {@link dev.opthash.learn.Prefix},
 * and give it to a {@link dev.opthash.learn.Learner}. For counts that are finished, see {@link
 * dev.opthash.learn.Packer}.
 */
@NullMarked
package dev.opthash.learn;

import org.jspecify.annotations.NullMarked;
