package dev.opthash.sketch;

/** The ways to estimate a key that is not stored from its features. */
public enum Classifier {
  /** No classifier. The default. */
  NONE,
  /** Multinomial logistic regression, tuned on its ridge weight. */
  LOGREG,
  /** A decision tree, tuned on its depth and its least decrease of impurity. */
  CART,
  /** A random forest, tuned on its depth and its share of features for each split. */
  RF
}
