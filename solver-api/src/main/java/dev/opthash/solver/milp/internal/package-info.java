/** How solver-bounds gives lists of buckets to the MILP backends. Not API. */
@NullMarked
package dev.opthash.solver.milp.internal;

import org.jspecify.annotations.NullMarked;
