package io.isodrl.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadingTest {
  private static final String ECHO = "project - --risk loss";

  static Stream<String> savedForms() {
    return Stream.of(
        "loss,s\r\n0.25,1\r\n1,2\r\n",
        "loss,s\r0.25,1\r1,2",
        "\ufeffloss\n0.25\n1\n",
        "s;loss\n1;0,25\n2;1\n",
        "loss\n0,25\n1\n",
        "s\tloss\n1\t0,25\n2\t1,000\n",
        "s|loss\n1|0.25\n2|1\n",
        "s loss\n1 0.25\n2 1\n",
        "sep=;\ns;loss\n1;0.25\n2;1\n",
        "\"s\", \"loss\"\n\"1\" , \"0.25\"\n\"2\", \"1\"\n",
        "s,loss\n1,\"0,25\"\n2,1\n",
        "s,loss\n1,25%\n2,100 %\n",
        "s,loss\n1,2.5e-1\n2,TRUE\n",
        "s, LOSS \n1, 0.25 \n2,+1\n",
        "Loss\n\ns,loss\n1,0.25\n2,1\n",
        "Loss,,\n,,\ns,loss,t\n1,0.25,\n,,\n2,1,\n\n",
        ",loss\n0,0.25\n1,1\n",
        "\"loss\",\"s\"\n\"1\",0.25,7\n\"2\",1,8\n",
        "loss,s,\n0.25,1,\n1,2,\n",
        "loss,note\n0.25,\"a,\nb\"\n1,loss\n");
  }

  @ParameterizedTest
  @MethodSource("savedForms")
  void savedFormsReadAsTheCleanFile(String text) {
    assertThat(Run.of(text, ECHO).column(1)).containsExactly(0.25, 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-8",
        "UTF-16",
        "UTF-16LE",
        "UTF-16BE",
        "x-UTF-16LE-BOM",
        "X-UTF-32LE-BOM",
        "windows-1252"
      })
  void encodingsAreRecognised(String encoding) throws IOException {
    byte[] bytes = "coût,nom\n2,Zoë €\n".getBytes(encoding);
    assertThat(Run.of(gzip(bytes, 1), "project - --risk COÛT --keep nom").out())
        .endsWith("1,2.0,Zoë €\n");
  }

  @ParameterizedTest
  @CsvSource({
    "Shift_JIS, \u6771\u4eac\u30bd",
    "windows-1251, \u041e\u043c\u0441\u043a",
    "ISO-8859-1, K\u00f6ln\u0080",
    "IBM037, K\u00f6ln"
  })
  void anEncodingCanBeNamed(String encoding, String city) throws IOException {
    String text = "loss,city\r" + ("2," + city + "\r").repeat(2000);
    assertThat(Run.of(text.getBytes(encoding), ECHO + " --keep city --encoding " + encoding).out())
        .endsWith("2000,2.0," + city + "\n");
    assertThat(Run.of("\ufeff" + text, ECHO + " --keep city --encoding " + encoding).out())
        .as("a byte-order mark wins")
        .endsWith("2000,2.0," + city + "\n");
  }

  @Test
  void aWrongEncodingIsRefused() {
    Run.of("loss,city\n2,K\u00f6ln\n".getBytes(ISO_8859_1), ECHO + " --encoding UTF-8")
        .isRefused("not in the expected encoding");
    Run.of("loss\n2\n", ECHO + " --encoding none").isRefused("--encoding");
  }

  /** No detector reads this: its first accent comes late, and it has two encodings in one row. */
  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r"})
  void eachCellOfAnUnmarkedFileIsDecodedByItself(String end) {
    String late = "2,K\u00c3\u00b6ln,\u0084Fu\u00df\u0093\n2,\u0081,\u008d\n";
    byte[] bytes =
        ("loss,a,b\n" + "2,x,y\n".repeat(30_000) + late).replace("\n", end).getBytes(ISO_8859_1);
    Run run = Run.of(bytes, ECHO + " --keep a,b");
    assertThat(run.out()).endsWith("2.0,K\u00f6ln,\u201eFu\u00df\u201c\n30002,2.0,\u0081,\u008d\n");
    assertThat(run.err()).contains("windows-1252");
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of("", "empty"),
        Arguments.of("loss\n", "no row below"),
        Arguments.of("s,loss\n1,2\n2,n/a\n", "row 2, column \"loss\": \"n/a\" is not a number"),
        Arguments.of("s,loss\n1,2\n2,\n", "row 2, column \"loss\": the cell is empty"),
        Arguments.of("s,loss\n1,2\n2\n", "row 2, column \"loss\": the row ends"),
        Arguments.of("loss\n1\n\"\"\n", "the cell is empty"),
        Arguments.of("loss\n1\nNaN\n", "not a number"),
        Arguments.of("loss\n1.5\n2d\n", "not a number"),
        Arguments.of("loss\n1.5\n-0x1p3\n", "not a number"),
        Arguments.of("loss\n1\nInf\n", "row 2, column \"loss\": Infinity is not finite"),
        Arguments.of("loss,s\n0,25,1\n0,5,2\n", "more cells"),
        Arguments.of("s\tloss\n1\t1,234\n", "--decimal"),
        Arguments.of("s;loss\n0,5;1.234\n", "--decimal"),
        Arguments.of("s;loss\n1;0,5\n2;1.5\n", "another decimal mark"),
        Arguments.of("loss,loss\n1,2\n", "both named"),
        Arguments.of("loss,s\n1,\"open\n2,3\n", "quote"),
        Arguments.of("PK\3\4\0\0\0\0abcdefgh", "not a text file"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void faultsAreNamed(String text, String phrase) {
    Run.of(text, ECHO).isRefused("standard input", phrase);
  }

  @Test
  void theDecimalOptionSettlesGrouping() {
    assertThat(Run.of("s;loss\n1;1.234,5\n2;1.000\n3;0,5\n", ECHO + " --decimal comma").column(1))
        .containsExactly(1234.5, 1000, 0.5);
    assertThat(Run.of("s;loss\n1;1,234.5\n2;1,000\n3;0.5\n", ECHO + " --decimal point").column(1))
        .containsExactly(1234.5, 1000, 0.5);
  }

  @Test
  void droppedRowsAreCountedAndTheOthersKeepTheirNumbers(@TempDir Path folder) throws IOException {
    String text = "loss\nNA\n4\n?\n?\n2\n";
    Path edges = Files.writeString(folder.resolve("e.csv"), "from,to\n2,5\n");
    Run run = Run.of(text, ECHO + " --skip-incomplete --edges", edges);
    assertThat(run.out()).isEqualTo("row,fitted\n2,3.0\n5,3.0\n");
    assertThat(run.err()).contains("dropped 3 incomplete rows of 5");
    Files.writeString(edges, "from,to\n2,4\n");
    assertThat(Run.of(text, ECHO + " --skip-incomplete --edges", edges).err())
        .contains("column \"to\": 4 is not a data row");
  }

  @Test
  void aRowOfTotalsIsLeftOutWithANote() {
    Run run = Run.of("name,loss\na,1\nb,2\nTotal,3\n", ECHO);
    assertThat(run.column(1)).containsExactly(1, 2);
    assertThat(run.err()).contains("looks like a summary");
  }

  @Test
  void limitsAreStated() throws IOException {
    Run.of("loss" + ",x".repeat(100_000) + "\n1\n", ECHO).isRefused("100000 columns");
    Run.of("loss,note\n1,a\n2," + "x".repeat(17 << 20), ECHO).isRefused("longer than");
    Run.of(
            gzip(("loss," + "x".repeat(1 << 20) + "\n").getBytes(UTF_8), 300),
            ECHO + " --skip-incomplete")
        .isRefused("expands");
    byte[] whole = gzip("loss\n1\n2\n".getBytes(UTF_8), 1);
    Run.of(Arrays.copyOf(whole, whole.length - 10), ECHO).isRefused("cut short");
  }

  @Property(tries = 500, seed = "1")
  void anyMixOfHabitsReadsExactly(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    String separator = pick(random, ",", ";", "\t", "|");
    String end = pick(random, "\n", "\r\n", "\r");
    String quote = pick(random, "", "\"");
    char mark = (separator.equals(",") && quote.isEmpty()) || random.nextBoolean() ? '.' : ',';
    String index = pick(random, "", separator);
    StringBuilder text =
        new StringBuilder(pick(random, "", "Losses; by day, 2024" + end, "loss" + end + end));
    text.append(index + quote + pick(random, "loss", " Loss ") + quote + separator + "note" + end);
    double[] values = random.doubles(1 + random.nextInt(5), -50, 50).toArray();
    for (double value : values) {
      text.append(
          (index.isEmpty() ? "" : 7 + index)
              + quote
              + Double.toString(value).replace('.', mark)
              + quote
              + separator);
      text.append(pick(random, "", "loss", "3", "\"a,b;c\"") + end + pick(random, "", "", end));
    }
    byte[] bytes =
        text.toString().getBytes(Charset.forName(pick(random, "UTF-8", "UTF-16", "UTF-16LE")));
    assertThat(Run.of(bytes, ECHO).column(1)).as(text.toString()).containsExactly(values);
  }

  @Property(tries = 1000, seed = "2")
  void noiseIsReadOrRefusedButNeverCrashes(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    String text =
        Stream.generate(
                () ->
                    pick(
                        random, "loss", "loss\n", "1", "0", ".", ",", ";", "\t", " ", "\"", "\n",
                        "\n", "\r", "%", "e", "-", "sep=", "\0", "é", "\ufeff"))
            .limit(random.nextInt(20))
            .collect(joining());
    Run run = Run.of(text, ECHO);
    assertThat(run.code()).as(text + run.err()).isIn(0, 2);
    assertThat(run.err().lines())
        .as(text)
        .allMatch(line -> line.startsWith("isodrl: standard input"));
  }

  private static String pick(SplittableRandom random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static byte[] gzip(byte[] bytes, int times) throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      for (int i = 0; i < times; i++) {
        out.write(bytes);
      }
    }
    return zipped.toByteArray();
  }
}
