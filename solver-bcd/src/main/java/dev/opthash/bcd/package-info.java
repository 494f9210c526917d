/**
 * Local search by block coordinate descent, which moves one key at a time, inside simulated
 * annealing. Reach the backends by name, through {@code Solvers}. To read the code, start at {@code
 * BcdBackend}.
 *
 * <p>The comment of a tuning constant says what its value trades off. Unless it names a
 * measurement, the value itself is a rule of thumb. Judge a change with the experiment {@code
 * search}.
 */
@NullMarked
package dev.opthash.bcd;

import org.jspecify.annotations.NullMarked;
