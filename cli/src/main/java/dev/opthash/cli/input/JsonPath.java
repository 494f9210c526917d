package dev.opthash.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A node in the tree of the JSON paths that are wanted. The path {@code a.b} finds {@code {"a":
 * {"b": 1}}} and also {@code {"a.b": 1}}, so each node has a step to every node below it. A number
 * also finds an element of an array, from 0.
 */
final class JsonPath {
  /** A field's name, and the index that it spells or −1. */
  private static final class Step {
    final byte[] name;
    final int index;
    final JsonPath to;

    Step(String name, JsonPath to) {
      this.name = name.getBytes(UTF_8);
      this.to = to;
      index = INDEX.matcher(name).matches() ? Integer.parseInt(name) : -1;
    }
  }

  private static final Pattern INDEX = Pattern.compile("0|[1-9]\\d{0,8}");

  final String text;
  private Step[] steps = {};

  /** The value that was last found here, as it is written. The start is −1 if there was none. */
  int start;

  int end;

  JsonPath(String text) {
    this.text = text;
  }

  /** Makes this the root of the paths, and returns the node of each. */
  JsonPath[] link(List<String> paths) {
    Map<String, JsonPath> nodes = new HashMap<>();
    JsonPath[] ends = new JsonPath[paths.size()];
    for (int at = 0; at < ends.length; at++) {
      String path = paths.get(at);
      List<JsonPath> above = new ArrayList<>();
      for (int end = 0; end <= path.length(); end++) {
        if (end == path.length() || path.charAt(end) == '.') {
          String prefix = path.substring(0, end);
          JsonPath node = nodes.get(prefix);
          if (node == null) {
            node = new JsonPath(prefix);
            nodes.put(prefix, node);
            addStep(prefix, node);
            for (JsonPath outer : above) {
              outer.addStep(prefix.substring(outer.text.length() + 1), node);
            }
          }
          above.add(node);
          ends[at] = node;
        }
      }
    }
    return ends;
  }

  /** Forgets the last line's values, at every node below this one. */
  void clear() {
    for (Step step : steps) {
      step.to.start = -1;
    }
  }

  /** Takes a value. If it replaces an earlier one, what was found inside that one is gone too. */
  void found(int from, int to) {
    if (start >= 0) {
      for (Step step : steps) {
        if (step.to.start > start && step.to.start < end) {
          step.to.start = -1;
        }
      }
    }
    start = from;
    end = to;
  }

  private void addStep(String name, JsonPath to) {
    steps = Arrays.copyOf(steps, steps.length + 1);
    steps[steps.length - 1] = new Step(name, to);
  }

  @Nullable JsonPath field(byte[] name, int from, int to) {
    for (Step step : steps) {
      if (step.name.length == to - from && isAt(step.name, name, from)) {
        return step.to;
      }
    }
    return null;
  }

  /** Names are short, and most differ in their first byte. */
  private static boolean isAt(byte[] name, byte[] bytes, int from) {
    int at = 0;
    while (at < name.length && name[at] == bytes[from + at]) {
      at++;
    }
    return at == name.length;
  }

  @Nullable JsonPath element(int index) {
    for (Step step : steps) {
      if (step.index == index) {
        return step.to;
      }
    }
    return null;
  }
}
