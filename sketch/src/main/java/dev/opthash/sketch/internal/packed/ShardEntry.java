package dev.opthash.sketch.internal.packed;

/**
 * A shard's entry in the directory: where its ribbons lie in the file, and the salts of their
 * seeds. The fields are spelt out, so that a lookup finds them all in one object.
 *
 * @param collides whether its keys are known by both of their hashes
 */
public record ShardEntry(
    boolean collides,
    int filterOffset,
    int filterLength,
    long filterSalt,
    int codeOffset,
    int codeLength,
    long codeSalt,
    int checkOffset,
    int checkLength,
    long checkSalt) {}
