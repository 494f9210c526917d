package dev.opthash.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** Writes seeded logs of a web server, whose paths and user agents follow Zipf's law. */
final class Logs {
  private static final long BYTES = 500_000_000;
  private static final int PATHS = 100_000;
  private static final int USER_AGENTS = 2_000;
  private static final int CLIENTS = 60_000;
  private static final String[] SECTIONS = {"api/v2/items", "static/img", "blog", "users", "shop"};
  private static final String[] SYSTEMS = {
    "Windows NT 10.0; Win64; x64", "X11; Linux x86_64", "Macintosh; Intel Mac OS X 10_15_7"
  };
  private static final int[] STATUSES = {200, 200, 200, 200, 200, 304, 302, 404};

  private final SplittableRandom random = new SplittableRandom(1);

  private Logs() {}

  /** Lines of about 300 bytes, with the path at {@code req.path}. */
  static void json(Path file) throws IOException {
    Logs logs = new Logs();
    write(file, () -> logs.event("span"));
  }

  /** The same, but one field has a name that no other line has. */
  static void jsonWithNewNames(Path file) throws IOException {
    Logs logs = new Logs();
    write(file, () -> logs.event(logs.id()));
  }

  /** Apache's combined format. */
  static void access(Path file) throws IOException {
    write(file, new Logs()::request);
  }

  private static void write(Path file, Supplier<String> lines) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      for (long bytes = 0; bytes < BYTES; ) {
        String line = lines.get();
        out.write(line);
        bytes += line.length();
      }
    }
  }

  private String event(String lastName) {
    return """
    {"ts":"2026-01-05T%sZ","level":"info","msg":"request served","cached":false,\
    "ip":"%s","req":{"method":"GET","path":"%s",\
    "ua":"%s"},"status":%d,"bytes":%d,"tags":["web","eu"],"%s":"%s"}
    """
        .formatted(time(), client(), path(), userAgent(), status(), bytes(), lastName, id());
  }

  private String request() {
    return """
    %s - - [05/Jan/2026:%s +0000] "GET %s HTTP/1.1" %d %d "https://example.com%s" "%s"
    """
        .formatted(client(), time(), path(), status(), bytes(), path(), userAgent());
  }

  /** A rank r from 1, with a probability of about 1 / (r ln size). */
  private int rank(int size) {
    return (int) Math.pow(size, random.nextDouble());
  }

  private String path() {
    int rank = rank(PATHS);
    return "/" + SECTIONS[rank % SECTIONS.length] + "/" + Integer.toString(rank * 7_919, 36);
  }

  private String userAgent() {
    int rank = rank(USER_AGENTS);
    return "Mozilla/5.0 (%s) AppleWebKit/537.36 Chrome/%d.0.%d"
        .formatted(SYSTEMS[rank % SYSTEMS.length], 100 + rank % 40, rank);
  }

  private String client() {
    int rank = rank(CLIENTS);
    return "10.0." + rank / 256 + "." + rank % 256;
  }

  private String time() {
    return random.nextInt(10, 24) + ":" + random.nextInt(10, 60) + ":" + random.nextInt(10, 60);
  }

  private int status() {
    return STATUSES[random.nextInt(STATUSES.length)];
  }

  private int bytes() {
    return rank(1_000_000);
  }

  private String id() {
    return HexFormat.of().toHexDigits(random.nextLong());
  }
}
