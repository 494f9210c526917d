package dev.opthash.learn.internal.layout;

/**
 * One way to spend a budget, apart from its size.
 *
 * @param tableShare the share of the free bytes for the table; the summary or filter gets the rest
 * @param ownShare the share of the table's bytes for keys with a counter of their own
 * @param keysPerBucket how many of the other stored keys share a bucket, on average
 */
record Split(double tableShare, double ownShare, int keysPerBucket) {}
