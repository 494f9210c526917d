/** A recorded stream to measure on, with its keys and periods. Not API. */
@NullMarked
package dev.opthash.harness.internal.data;

import org.jspecify.annotations.NullMarked;
