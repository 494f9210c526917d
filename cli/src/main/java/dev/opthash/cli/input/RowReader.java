package dev.opthash.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;

/** Reads the rows of a stream or a table, one at a time. */
public final class RowReader implements AutoCloseable {
  private final String name;
  private final BufferedReader in;
  private final String delimiter;
  private final List<String> featureNames = new ArrayList<>();
  private List<String> header = List.of("key");
  private String[] cells = {};
  private byte[] key = {};
  private long line;
  private final Wanted wanted;

  private RowReader(String name, InputStream bytes, Wanted wanted) {
    this.name = name;
    this.wanted = wanted;
    in = new BufferedReader(new InputStreamReader(bytes, UTF_8));
    delimiter = name.contains(".csv") ? "," : name.contains(".tsv") ? "\t" : "\n";
    if (isTable() && advance()) {
      header = List.of(cells);
      for (String column : header) {
        if (wanted.features()
            && !column.equals("key")
            && !column.equals("count")
            && !column.equals(wanted.labelColumn())) {
          featureNames.add(column);
        }
      }
    }
  }

  public static RowReader open(
      String name, InputOptions options, Wanted wanted, InputStream stdin) {
    try {
      if (name.equals("-")) {
        return new RowReader("standard input", stdin, wanted);
      }
      InputStream file = new FileInputStream(name);
      return new RowReader(name, name.endsWith(".gz") ? new GZIPInputStream(file) : file, wanted);
    } catch (IOException e) {
      throw new InputException(name + ": " + e.getMessage());
    }
  }

  private boolean advance() {
    try {
      String text;
      do {
        text = in.readLine();
        line++;
        if (text == null) {
          return false;
        }
      } while (text.isBlank());
      cells = text.split(delimiter, -1);
      return true;
    } catch (IOException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  public boolean next() {
    if (!advance()) {
      return false;
    }
    key = key().getBytes(UTF_8);
    return true;
  }

  private String cell(String column) {
    int index = header.indexOf(column);
    if (index < 0 || index >= cells.length) {
      throw error("no column " + column);
    }
    return cells[index].strip();
  }

  public byte[] keyBytes() {
    return key;
  }

  public int keyOffset() {
    return 0;
  }

  public int keyLength() {
    return key.length;
  }

  public String key() {
    return cell("key");
  }

  public long count() {
    return header.contains("count") ? Long.parseLong(cell("count")) : 1;
  }

  public double[] features() {
    return featureNames.stream().mapToDouble(f -> Double.parseDouble(cell(f))).toArray();
  }

  public String label() {
    return wanted.labelColumn() == null ? "" : cell(wanted.labelColumn());
  }

  public List<String> featureNames() {
    return featureNames;
  }

  public boolean isTable() {
    return !delimiter.equals("\n");
  }

  public long bytesRead() {
    return 0;
  }

  public long size() {
    return -1;
  }

  public String name() {
    return name;
  }

  public InputException error(String cause) {
    return new InputException(name + ":" + line + ": " + cause);
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }
}
