/** The door: what Spark may use of the packer beyond its public API. Not API. */
@NullMarked
package dev.opthash.learn.internal;

import org.jspecify.annotations.NullMarked;
