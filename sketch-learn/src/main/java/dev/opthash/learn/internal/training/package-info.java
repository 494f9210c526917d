/** Trains the classifier with Tribuo, and fits it into its share of the bytes. */
@NullMarked
package dev.opthash.learn.internal.training;

import org.jspecify.annotations.NullMarked;
