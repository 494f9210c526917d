package dev.opthash.solver.milp;

/** A formulation's variables and rows for one problem. */
interface Encoding {
  MilpModel model();

  /** The variable that is 1 when the key is in the bucket, or {@link ModelBuilder#ABSENT}. */
  int z(int key, int bucket);

  /** The cheapest values of all variables for a partition. */
  double[] values(int[] assignment);
}
