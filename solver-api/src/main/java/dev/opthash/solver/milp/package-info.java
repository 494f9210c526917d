/**
 * The problem as a mixed-integer linear program, in no solver's terms. Extend {@link
 * dev.opthash.solver.milp.MilpBackend} to plug in a MILP library.
 */
@NullMarked
package dev.opthash.solver.milp;

import org.jspecify.annotations.NullMarked;
