/** How solver-bounds gives lists of buckets to the MILP backends. */
@NullMarked
package dev.opthash.solver.milp.internal;

import org.jspecify.annotations.NullMarked;
