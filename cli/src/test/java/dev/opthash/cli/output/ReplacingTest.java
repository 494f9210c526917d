package dev.opthash.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A command replaces only an empty file, or one of the kind that it writes. */
class ReplacingTest {
  private static final String LOG = "GET /a\nGET /b\n";

  @TempDir Path folder;

  @BeforeEach
  void writeInputs() throws IOException {
    Files.writeString(folder.resolve("in.log"), "a\nb\na\nc\n".repeat(5));
    run("count @in.log --memory 4KB -o @in.sketch").text();
  }

  /** A word that starts with @ is a file in the folder. */
  private Cli run(String command) {
    return Cli.run(
        Stream.of(command.split(" "))
            .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)) : word)
            .toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "count @in.log --memory 4KB -o, out.log",
    "learn @in.log --memory 4KB -o, out.log",
    "pack @in.log -o, out.log",
    "merge @in.sketch -o, out.log",
    "shard @in.sketch -o, out.log",
    "solve @in.log --buckets 2 --solver dp -o, out.csv",
    "export @in.log --buckets 2 -o, out.lp",
    "export @in.log --buckets 2 -o, out.mps",
    "export @in.log --buckets 2 --formulation columns -o, out.lp",
    "generate groups --groups 2 -o, out.csv",
    "generate groups --groups 2 --stream -o, out.tsv.gz",
    "generate groups --groups 2 -o, out.txt",
    "generate queries --scale 0.0005 -o, out.csv",
    "generate queries --scale 0.0005 -o, out.txt",
    "evaluate @in.log --finished --report, out.csv",
    "evaluate @in.log --memory 1KB --report, out.csv",
    "evaluate @in.log --finished --report, out.json",
    "evaluate @in.log --finished --report, out.html"
  })
  void anotherKindOfFileNeedsForce(String start, String name) throws IOException {
    String command = start + " @" + name;
    Path output = Files.writeString(folder.resolve(name), LOG);

    run(command).isRefused(name + ": it is not ", "--force");
    assertThat(output).hasContent(LOG);

    run(command + " --force").text();
    assertThat(Files.size(output)).isGreaterThan(LOG.length());
    run(command).text();

    Files.writeString(output, "");
    run(command).text();
    assertThat(output).isNotEmptyFile();
  }

  /** A slash between spaces is a line break. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          generate groups -o                | mine.csv  | key,count,x1,x2 / ann,5,1,2
          generate groups -o                | mine.csv  | key,count,x1,x2 / g1-2,5,1.5,2.5 / ann,5,1.5,2.5
          generate groups -o                | mine.csv  | period,key,x1,x2 / prefix,ann,1.5,2.5
          generate groups -o                | mine.csv  | day,key / 1,/index.html
          generate groups -o                | mine.csv  | day,key / 1,banana / 1,tomato
          generate groups -o                | mine.txt  | banana / tomato / potato / salami / papaya
          generate groups -o                | mine.txt  | banana / tomato / potato / salami / samosa
          generate groups -o                | mine.txt  | g1-2 / my notes
          generate groups -o                | mine.gz   | key,count,x1,x2
          export @in.log --buckets 2 -o     | mine.mps  | * opthash: try the export
          export @in.log --buckets 2 -o     | mine.mps  | NAME mine / ROWS / N obj
          solve @in.log --buckets 2 -o      | mine.csv  | key,count,bucket / photo.jpg,5,s3-prod
          solve @in.log --buckets 2 -o      | mine.csv  | key,count,bucket / photo.jpg,5,2024
          solve @in.log --buckets 2 -o      | mine.csv  | key,count,bucket / a,1,0 / b,many,0
          solve @in.log --buckets 2 -o      | mine.csv  | key,count,bucket / a,1,0 / checked by Ann
          evaluate @in.log --finished --report | mine.csv  | instance,solver,seconds / a,cbc,1
          evaluate @in.log --finished --report | mine.csv  | metric,method,value / recall,knn,1
          evaluate @in.log --finished --report | mine.json | {"title": "A v. B", "verdict": "guilty"}
          evaluate @in.log --finished --report | mine.html | <!DOCTYPE html><style>.verdict { color: red }
          count @in.log --memory 4KB -o     | mine.txt  | OPTHASH NOTES
          pack @in.log -o                   | mine.txt  | OPTTION 1
          """)
  void aUsersFileThatStartsLikeOursIsKept(String start, String name, String lines)
      throws IOException {
    String text = lines.replace(" / ", "\n") + "\n";
    Path output = Files.writeString(folder.resolve(name), text);

    run(start + " @" + name).isRefused(name + ": it is not ", "--force");

    assertThat(output).hasContent(text);
  }

  @Test
  void aSchemeWithOddKeysOrWithoutItsQuotesIsReplaced() throws IOException {
    Files.writeString(folder.resolve("odd.csv"), "key,count\n\"a\nb,\"\"\",1\n\"\",2\n#c,9\n");
    run("solve @odd.csv --buckets 3 --solver dp -o @scheme.csv").text();
    run("solve @odd.csv --buckets 2 --solver dp -o @scheme.csv").text();
    Path resaved = Files.writeString(folder.resolve("scheme.csv"), "key,count,bucket\r\na,5,1\r\n");
    run("solve @odd.csv --buckets 2 --solver dp -o @scheme.csv").text();
    assertThat(resaved).content().contains("#c");
  }

  @Test
  void forceReplacesATableButNeverAnInput() {
    run("pack @in.log -o @in.sketch --force").text();
    assertThat(run("query @in.sketch a").text()).isEqualTo("a\t10\n");
    run("count @in.log --memory 4KB -o @in.log --force").isRefused("also an input");
  }

  @Test
  void mergingIntoAnInputAddsToItWithAWarning() {
    run("count @in.log --memory 4KB -o @b.sketch").text();
    assertThat(run("merge @in.sketch @b.sketch -o @all.sketch").err()).isEmpty();

    Cli again = run("merge @all.sketch @in.sketch @b.sketch -o @all.sketch");

    assertThat(again.err()).contains("Warning: ", "all.sketch is also an input", "count twice");
    assertThat(run("query @all.sketch a").text()).isEqualTo("a\t40\n");
  }
}
