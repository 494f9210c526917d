/**
 * A {@link dev.opthash.sketch.Sketch} counts a stream in a fixed number of bytes, and a {@link
 * dev.opthash.sketch.CountTable} holds finished counts in a few bits a key.
 *
 * <p>Kryo must be visible to the class loader of this package, under its usual package names.
 * Without Kryo, {@code javac -Xlint:all} warns of the annotation {@code DefaultSerializer}; add
 * {@code -Xlint:-classfile}. Kryo writes a {@code TopKey} field by field, which needs Objenesis'
 * {@code StdInstantiatorStrategy}, and under Kryo 2 and 4 the list from {@code top} must be copied
 * into an {@code ArrayList}. It may refuse a {@code SketchInfo} or a {@code TableInfo}, so send the
 * sketch or the table.
 *
 * <p>Exceptions follow the rule of {@link dev.opthash.solver}.
 */
@NullMarked
package dev.opthash.sketch;

import org.jspecify.annotations.NullMarked;
