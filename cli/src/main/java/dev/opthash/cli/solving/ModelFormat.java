package dev.opthash.cli.solving;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.opthash.cli.output.OutputChecks;
import dev.opthash.cli.output.OutputKind;
import dev.opthash.solver.internal.BadArgumentException;
import dev.opthash.solver.milp.Milp;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;

/** The file formats in which a MILP is exported. */
enum ModelFormat {
  LP,
  MPS;

  /** Every export starts with one of these comments. */
  static final Pattern FIRST_LINE =
      Pattern.compile("[\\\\*] opthash: (z_i_j is 1 when key i|the optimum of this file) ");

  static final OutputKind KIND =
      OutputKind.text("a model that opthash exported", FIRST_LINE.pattern());

  /** The format that the name's ending picks. A device or a pipe with neither ending gets LP. */
  static ModelFormat of(Path output) {
    String name = output.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".mps")) {
      return MPS;
    }
    if (name.endsWith(".lp") || OutputChecks.isStream(output)) {
      return LP;
    }
    throw new BadArgumentException(
        output + ": the name must end in .lp or .mps, which picks the format");
  }

  void write(Milp milp, OutputStream out) throws IOException {
    Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    switch (this) {
      case LP -> milp.writeLp(writer);
      case MPS -> milp.writeMps(writer);
    }
    writer.flush();
  }
}
