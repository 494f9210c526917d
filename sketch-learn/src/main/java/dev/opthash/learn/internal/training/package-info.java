/** Trains the classifier with Tribuo, and fits it into its share of the bytes. Not API. */
@NullMarked
package dev.opthash.learn.internal.training;

import org.jspecify.annotations.NullMarked;
