package dev.opthash.solver.milp;

import dev.opthash.solver.Scheme;
import java.util.List;

/** A whole problem in one formulation. {@link Milp} is the public view of it. */
interface Model {
  MilpModel model();

  double objectiveUnit();

  double[] values(Scheme scheme);

  Scheme scheme(double[] values);

  /** What a written file says first, a line each. */
  List<String> comments();

  String rowName(int row);

  /** Why a solver may go wrong on the written model, with its objective times {@code scale}. */
  List<String> warnings(double scale);
}
