package dev.opthash.cli.input;

import static dev.opthash.cli.input.Reading.assertRefused;
import static dev.opthash.cli.input.Reading.read;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest {
  private static final String CSV = "--format csv";
  private static final String TSV = "--format tsv";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "key,count,x\na,3,0.5\nb,0,2\n",
        "key;count;x\na;3;0,5\nb;0;2\n",
        "key\tcount\tx\na\t3\t0.5\nb\t0\t2\n",
        "key|count|x\na|3|0.5\nb|0|2\n",
        "sep=:\nkey:count:x\na:3:0.5\nb:0:2\n",
        " X , COUNT ,Key\n0.5, 3 , a\n2,0, \"b\" \n",
        "a,3,0.5\nb,0,2\n",
        "a;3;0,5\nb;0;2,0\n",
        "Report, 2024\n\nkey,count,x\n\na,3,0.5\n,,\nb,0,2\n",
        "Report;;\nkey;count;x\na;3;0.5\nb;0;2\n",
        "key,count,x,,\na,3,0.5,,\nb,0,2\n",
        "key,count,x\na,3,0.5,,\nb,0,2,\n",
        ",key,count,x\n0,a,3,0.5\n1,b,0,2\n",
        "Unnamed: 0,key,count,x\n0,a,3,0.5\n1,b,0,2\n",
        "key,note,count,x\na,first,3,0.5\nb,,0,2\n",
        "word,count,x\na,3,0.5\nb,0,2\n",
        "\"key\"\t\"count\"\t\"x\"\n\"a\"\t3\t0.5\n\"b\"\t0\t2\n"
      })
  void everyLayoutGivesTheSameRows(String text) {
    assertThat(read(text, CSV)).containsExactly("a=3[0.5]", "b=0[2.0]");
  }

  @Test
  void dataAboveTheHeaderIsNoTitle() {
    assertRefused("a,1\nkey,count\nz,2", CSV).contains(":2: the header stands below");
    assertThat(read("Year,2024\n\nkey,count\nz,2", CSV)).containsExactly("z=2");
  }

  @Test
  void aTotalRowIsNoKey() {
    assertRefused("key,count\na,1\nb,2\nTotal,3", CSV).contains(":4: \"Total\" is the sum");
    assertThat(read("key,count\na,1\nb,2\ntotal,4", CSV)).endsWith("total=4");
  }

  @Test
  void anEmptyFirstCountDoesNotHideTheColumn() {
    assertRefused("a,\nb,2", CSV).contains(":1: count is empty");
  }

  @Test
  void quotesProtectKeys() {
    assertThat(
            read(
                "key,count\r\n\"a,\r\nb\",1\r\n\" c \",2\r\n\"\",3\r\n\"d\"\"\",4\r\n5\" disk,5",
                CSV))
        .containsExactly("a,\nb=1", " c =2", "=3", "d\"=4", "5\" disk=5");
  }

  @Test
  void quotesInATsvAreText() {
    assertThat(read("key\tcount\n\"Crocodile\" Dundee\t1\n\"a, b\"\t2\n c\t3", TSV))
        .containsExactly("\"Crocodile\" Dundee=1", "\"a, b\"=2", "c=3");
    assertThat(read("key\tcount\n\"Heroes\"\t1\nb\t2", TSV)).containsExactly("\"Heroes\"=1", "b=2");
    assertThat(read("key\tcount\n\"a\t1\nb\"\t2", TSV)).containsExactly("\"a=1", "b\"=2");
  }

  @Test
  void quotesThatASpreadsheetAddedToATsvAreNot() {
    assertThat(read("key\tcount\n\"a\tb\nc\"\t1\nd\t2", TSV)).containsExactly("a\tb\nc=1", "d=2");
    String early = "key\tcount\n" + "a\t1\n".repeat(2000);
    assertThat(read(early + "\"\"\"Weird\"\" Al\"\t2\n\"\"\t3", TSV))
        .endsWith("\"Weird\" Al=2", "=3");
    assertRefused(early + "\"a\nb\"\t2", TSV).contains(":2002:", "--format csv --delimiter tab");
    assertThat(read(early + "\"a\nb\"\t2", CSV + " --delimiter tab")).endsWith("a\nb=2");
  }

  @Test
  void oneColumnIsAListOfKeys() {
    assertThat(read("Key\n007\n\"\"\na;1", CSV)).containsExactly("007=1", "=1", "a;1=1");
    assertThat(read("lock\nkey\nNA", CSV)).containsExactly("lock=1", "key=1", "NA=1");
    assertThat(read("a,1\nb,2", TSV)).containsExactly("a,1=1", "b,2=1");
    assertRefused("query\na\nb", CSV).contains("--header or --no-header");
    assertThat(read("query\na", CSV + " --header")).containsExactly("a=1");
    assertThat(read("query\na", CSV + " --no-header")).containsExactly("query=1", "a=1");
  }

  @Test
  void columnsWithoutNamesGoByPosition() {
    assertThat(read("key,5\ncount,2", CSV)).containsExactly("key=5", "count=2");
    assertThat(read("5,a\n2,b", CSV)).containsExactly("a=5", "b=2");
    assertThat(read("007,5\n12,2", CSV)).containsExactly("007=5", "12=2");
    assertRefused("mon,a,5\ntue,b,2", CSV).contains("--key");
    assertRefused("mon,a,5\ntue,b,2", "--key 2").contains("--count 3");
    assertThat(read("mon,a,5\ntue,b,2", "--key 2 --count 3")).containsExactly("a=5", "b=2");
    assertRefused("a;1,5\nb;2,5", CSV).contains("--delimiter");
    assertThat(read("a   1\nb 2 ", "--delimiter space")).containsExactly("a=1", "b=2");
  }

  @Test
  void flagsNameColumns() {
    String text = "id,Query,hits,x,y\n1,a,5,2,3\n";
    assertThat(read(text, "--key query --count HITS --features y,4"))
        .containsExactly("a=5[3.0, 2.0]");
    assertThat(read(text, "--key 1 --count none --features none")).containsExactly("1=1");
    assertRefused(text, "--key page").contains("no column \"page\"", "\"id\", \"Query\"");
    assertRefused("key,Key,count\na,b,1", CSV).contains("columns 1 and 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"freq", "Frequency", "n", "page_views", "weight", "totalHits"})
  void aLikelyCountIsNotIgnored(String name) {
    String text = "key," + name + "\na,5\n";
    assertRefused(text, "").contains("--count " + name, "--count none");
    assertThat(read(text, "--features " + name)).containsExactly("a=1[5.0]");
  }

  @Test
  void unwantedColumnsAreNotJudged() {
    String text = "day,key,count,x\n1,a,-3,NaN\n";
    assertThat(read(text, "", new Wanted(false, false, null))).containsExactly("a=1");
  }

  @Test
  void aLabelIsTextAndNoFeature() {
    Wanted bucket = new Wanted(true, true, "bucket");
    assertThat(read("key,count,Bucket\na,2,07", "", bucket)).containsExactly("a=2@07");
    assertRefused(() -> read("key,count\na,2", "", bucket))
        .endsWith("no column \"bucket\"; the columns are \"key\", \"count\"");
  }

  @Test
  void badRowsAreNamedByTheirLine() {
    String start = "key,count\n\"a\nb\",1\n";
    assertRefused(start + "c\n", CSV)
        .isEqualTo(
            "standard input:4: the row has 1 column, not 2; --skip-bad-rows passes over such rows");
    assertRefused(start + "c,1,234\n", CSV).contains(":4: the row has 3 columns, not 2");
    assertRefused(start + ",1\n", CSV).contains(":4: the key is missing");
    assertRefused(start + "\"c,1\nd,2\n", CSV).contains(":4: a quote opens here");
    assertRefused(start + "\"c\" d,1\n", CSV).contains(":4: text follows");
  }

  @Test
  void limitsRowsAndColumns() {
    assertRefused("key,count\n\"" + "a,1\n".repeat(1_500_000), CSV).contains(":2:", "4 MB");
    String widest = "key" + ",x".repeat(9_999) + "\na" + ",1".repeat(9_999);
    assertThat(read(widest, CSV)).hasSize(1);
    assertRefused(widest + ",1", CSV).contains(":2:", "10,000 columns");
  }
}
