/** What Spark needs of the packer beyond its API. */
@NullMarked
package dev.opthash.learn.internal;

import org.jspecify.annotations.NullMarked;
