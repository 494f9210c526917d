/**
 * The engine under {@code Solver}: it keeps the best scheme and bound of a chain, and tells each
 * stage when to stop. It knows a scheme only as a type with a cost, so the public types depend on
 * it and not the other way round. Not API.
 */
@NullMarked
package dev.opthash.solver.internal.chain;

import org.jspecify.annotations.NullMarked;
