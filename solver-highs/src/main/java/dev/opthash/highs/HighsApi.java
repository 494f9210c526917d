package dev.opthash.highs;

import com.sun.jna.Callback;
import com.sun.jna.Library;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/** The part of HiGHS's C API that is used, under its own names. */
interface HighsApi extends Library {
  int STATUS_ERROR = -1;
  int STATUS_OK = 0;
  int BOOL_OPTION = 0;
  int INT_OPTION = 1;
  int DOUBLE_OPTION = 2;
  int ROW_WISE = 2;
  int MINIMISE = 1;
  int FEASIBLE_SOLUTION = 2;
  int MODEL_OPTIMAL = 7;
  int MODEL_TIME_LIMIT = 13;
  int MODEL_SOLUTION_LIMIT = 16;
  int MODEL_INTERRUPT = 17;
  int ON_LOGGING = 0;
  int ON_IMPROVING_SOLUTION = 4;
  int ON_MIP_INTERRUPT = 6;

  /** The first field of {@code in} is an int that asks HiGHS to stop. */
  interface Listener extends Callback {
    void invoke(int type, Pointer message, Pointer out, Pointer in, Pointer user);
  }

  String Highs_version();

  Pointer Highs_create();

  void Highs_destroy(Pointer highs);

  int Highs_getSizeofHighsInt(Pointer highs);

  void Highs_resetGlobalScheduler(int blocking);

  int Highs_getOptionType(Pointer highs, String option, int[] type);

  /** Only for options that are words, because HiGHS would read "0.5" in the process's locale. */
  int Highs_setStringOptionValue(Pointer highs, String option, String value);

  int Highs_setBoolOptionValue(Pointer highs, String option, int value);

  int Highs_setIntOptionValue(Pointer highs, String option, int value);

  int Highs_setDoubleOptionValue(Pointer highs, String option, double value);

  int Highs_passMip(
      Pointer highs,
      int columns,
      int rows,
      int terms,
      int format,
      int sense,
      double offset,
      double[] cost,
      double[] lower,
      double[] upper,
      double[] rowLower,
      double[] rowUpper,
      int[] start,
      int[] index,
      double[] value,
      int[] integrality);

  int Highs_setSolution(
      Pointer highs,
      double[] values,
      double @Nullable [] rows,
      double @Nullable [] duals,
      double @Nullable [] rowDuals);

  int Highs_getSolution(
      Pointer highs,
      double[] values,
      double @Nullable [] duals,
      double @Nullable [] rows,
      double @Nullable [] rowDuals);

  int Highs_setCallback(Pointer highs, Listener listener, @Nullable Pointer user);

  int Highs_startCallback(Pointer highs, int type);

  Pointer Highs_getCallbackDataOutItem(Pointer out, String name);

  int Highs_run(Pointer highs);

  int Highs_getModelStatus(Pointer highs);

  int Highs_getIntInfoValue(Pointer highs, String name, int[] value);

  int Highs_getInt64InfoValue(Pointer highs, String name, long[] value);

  int Highs_getDoubleInfoValue(Pointer highs, String name, double[] value);
}
