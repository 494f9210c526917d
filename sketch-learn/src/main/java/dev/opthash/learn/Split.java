package dev.opthash.learn;

/**
 * One way to spend a budget, apart from its size.
 *
 * @param ownShare the share of the table's bytes for keys with a counter of their own
 * @param keysPerBucket how many of the other stored keys share a bucket, on average
 */
record Split(double ownShare, int keysPerBucket) {}
