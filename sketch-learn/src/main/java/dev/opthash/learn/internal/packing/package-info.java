/**
 * Chooses the buckets of a packed table for what was asked of it, and has its shards built. Not
 * API.
 */
@NullMarked
package dev.opthash.learn.internal.packing;

import org.jspecify.annotations.NullMarked;
