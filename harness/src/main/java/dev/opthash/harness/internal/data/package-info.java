/**
 * Supplies streams to measure on: a recorded stream with its keys and periods, and two generators.
 * Not API.
 */
@NullMarked
package dev.opthash.harness.internal.data;

import org.jspecify.annotations.NullMarked;
