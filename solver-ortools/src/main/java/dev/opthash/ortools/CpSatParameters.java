package dev.opthash.ortools;

import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpSolverResponse;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.SatParameters;
import com.google.ortools.sat.SolveWrapper;
import com.google.protobuf.Descriptors;
import com.google.protobuf.TextFormat;
import dev.opthash.solver.SolveOptions;
import java.util.Optional;

/** The parameters that a user gives to CP-SAT. */
final class CpSatParameters {
  private CpSatParameters() {}

  /** Why CP-SAT refuses a parameter, if it does. It checks ranges only when it solves. */
  static Optional<String> fault(String name, String value) {
    OrTools.load();
    if (SatParameters.getDescriptor().findFieldByName(name) == null) {
      return Optional.of("CP-SAT has no such parameter");
    }
    SatParameters.Builder parameters =
        SatParameters.newBuilder().setCatchSigintSignal(false).setNumWorkers(1);
    if (!set(parameters, name, value)) {
      return Optional.of("CP-SAT does not allow this value");
    }
    SolveWrapper solver = new SolveWrapper();
    try {
      solver.setParameters(parameters.build());
      CpSolverResponse response = solver.solve(CpModelProto.getDefaultInstance());
      return response.getStatus() == CpSolverStatus.MODEL_INVALID
          ? Optional.of("CP-SAT does not allow this value: " + response.getSolutionInfo())
          : Optional.empty();
    } finally {
      solver.delete();
    }
  }

  /** Sets the user's parameters, in place of any of ours of the same name. */
  static SatParameters.Builder apply(SolveOptions options, SatParameters.Builder parameters) {
    CpSatBackend.PARAMETERS
        .among(options.parameters())
        .forEach(
            (name, value) -> {
              if (!set(parameters, name, value)) {
                throw new IllegalStateException("CP-SAT refused " + name + "=" + value);
              }
            });
    return parameters;
  }

  private static boolean set(SatParameters.Builder parameters, String name, String value) {
    Descriptors.FieldDescriptor field = SatParameters.getDescriptor().findFieldByName(name);
    boolean isText = field.getJavaType() == Descriptors.FieldDescriptor.JavaType.STRING;
    try {
      TextFormat.merge(
          name + ": " + (isText ? '"' + value + '"' : value), parameters.clearField(field));
      return true;
    } catch (TextFormat.ParseException badValue) {
      return false;
    }
  }
}
