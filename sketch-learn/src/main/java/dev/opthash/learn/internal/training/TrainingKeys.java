package dev.opthash.learn.internal.training;

import dev.opthash.learn.internal.layout.KeyCounts;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The prefix as training reads it. Keys are known by their numbers.
 *
 * @param featureNames the names of the numeric features; without any, the keys' text is used
 */
public record TrainingKeys(
    KeyCounts counts,
    List<String> featureNames,
    IntFunction<byte[]> text,
    IntFunction<double[]> features) {}
