package dev.opthash.harness.internal.compare;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** The command line that starts a worker JVM with the same classes and properties as this one. */
final class WorkerCommand {
  private WorkerCommand() {}

  static List<String> arguments() {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(WorkerCommand::isInherited)
        .forEach(command::add);
    Collections.addAll(
        command,
        "-Djava.io.tmpdir=" + System.getProperty("java.io.tmpdir"),
        "-Xmx" + Runtime.getRuntime().maxMemory() / 1024 + "k",
        "--enable-native-access=ALL-UNNAMED",
        // A crash is reported as an outcome, and must leave no files in the user's folder.
        "-XX:+SuppressFatalErrorMessage",
        "-XX:-CreateCoredumpOnCrash",
        "-XX:-UsePerfData");
    addPaths(command);
    Module harness = WorkerMain.class.getModule();
    if (harness.isNamed()) {
      Collections.addAll(command, "--module", harness.getName() + "/" + WorkerMain.class.getName());
    } else {
      command.add(WorkerMain.class.getName());
    }
    return command;
  }

  /**
   * Backends read system properties, such as where libraries and licences lie. Remote management is
   * left out, as its port is taken, and so is this program's main module.
   */
  private static boolean isInherited(String flag) {
    return flag.startsWith("-D")
        && !flag.startsWith("-Dcom.sun.management.")
        && !flag.startsWith("-Djdk.module.main");
  }

  /**
   * Modules stay on the module path, since a backend that is declared only by a {@code provides}
   * clause would not be found on the class path.
   */
  private static void addPaths(List<String> command) {
    String classPath = System.getProperty("java.class.path", "");
    if (!classPath.isEmpty()) {
      Collections.addAll(command, "--class-path", classPath);
    }
    String modulePath = System.getProperty("jdk.module.path", "");
    if (!modulePath.isEmpty()) {
      String resolved =
          ModuleLayer.boot().modules().stream()
              .map(Module::getName)
              .collect(Collectors.joining(","));
      Collections.addAll(command, "--module-path", modulePath, "--add-modules", resolved);
    }
  }
}
