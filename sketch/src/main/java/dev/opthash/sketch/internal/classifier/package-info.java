/** Trained models, in a compact form that needs no library to evaluate. Uses {@code bits}. */
@NullMarked
package dev.opthash.sketch.internal.classifier;

import org.jspecify.annotations.NullMarked;
