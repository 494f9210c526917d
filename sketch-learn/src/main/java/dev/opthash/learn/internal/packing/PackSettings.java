package dev.opthash.learn.internal.packing;

import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solver;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * What was asked of a table.
 *
 * @param checkBits empty unless the user chose a rate of false positives
 */
public record PackSettings(
    OptionalLong memory,
    OptionalDouble maxError,
    Optional<GivenScheme> scheme,
    OptionalInt checkBits,
    Supplier<Solver> solver,
    SolveOptions options,
    Consumer<Solution> listener) {}
