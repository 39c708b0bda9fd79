package io.isodrl.files;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.isodrl.table.Column;
import io.isodrl.table.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnsTest {
  private static Table read(String lines, ColumnSpec... specs) {
    try (TableFile file = Texts.open(lines.replace('/', '\n').replace('\'', '"'))) {
      return specs.length == 0 ? file.read() : file.read(List.of(specs));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          n,c/1,'011'/2,'11' | TEXTS | 011 11
          {'n':1,'c':'1.10'}/{'n':2,'c':'1.1'} | TEXTS | 1.10 1.1
          n,c/1,'NA'/2,'EU'/3,NA | TEXTS | NA EU ()
          {'c':'NA'}/{'c':'EU'}/{'c':null} | TEXTS | NA EU ()
          n,c/1,NA/2,EU | TEXTS | () EU
          'n','c'/'1','011'/'2','1.5' | NUMBERS | 11 1.5
          n,c/1,'0,25'/2,'0,5' | NUMBERS | 0.25 0.5
          n,c/1,20240131T100000Z/2,20240131T1130+0100 | DATES | 2024-01-31T10:00:00Z 2024-01-31T10:30:00Z
          n,c/1,Dec-23/2,Jan-24 | DATES | 2023-12-01 2024-01-01
          n,c/1,20:00:00/2,30:00:00 | DATES | 1970-01-01T20:00:00Z 1970-01-02T06:00:00Z
          c/Jan-01/Jan-02/Jan-03/Jan-04/Jan-05/Jan-06/Jan-07 | TEXTS | Jan-01 Jan-02 Jan-03 Jan-04 Jan-05 Jan-06 Jan-07
          n,c/1,09:00-11:00/2,10:00-12:00 | TEXTS | 09:00-11:00 10:00-12:00
          n,c/1,09:00:00-02:00/2,10:00+02:00 | DATES | 1970-01-01T11:00:00Z 1970-01-01T08:00:00Z
          n,c/1,1.2.10/2,2.1.10 | TEXTS | 1.2.10 2.1.10
          n,c/1,1.1/2,1.10 | TEXTS | 1.1 1.10
          n,c/1,7/2,7.0/3,-0.0/4,0 | NUMBERS | 7 7 0 0
          n,c/1,TRUE/2,true | BOOLEANS | true true
          n,c/-,kPa/1,5/2,6 | NUMBERS | 5 6
          n,c/-,-/1,5/2,6 | NUMBERS | 5 6
          n, c /1,5/2,6 | NUMBERS | 5 6
          """)
  void aColumnIsWhatItsFileSays(String lines, Column.Kind kind, String cells) {
    Table table = read(lines);
    assertThat(table.column("c").kind()).isEqualTo(kind);
    assertThat(Texts.cells(table, "c")).containsExactly(cells.replace("()", "").split(" ", -1));
  }

  @Test
  void manyFractionsAreAMeasurementThoughQuoted() {
    String lines =
        IntStream.range(0, 60)
            .mapToObj(row -> "1,'" + row + ".5'")
            .collect(joining("/", "n,c/", ""));
    assertThat(read(lines).column("c").number(59)).isEqualTo(59.5);
  }

  @ParameterizedTest
  @CsvSource({"1.1, 1.10", "011, 11", "9007199254740992, 9007199254740993"})
  void codesThatShareADoubleStayApart(String one, String other) {
    String lines = "y,p/%1$s,%2$s/%2$s,%2$s".formatted(one, other);
    Table classes = read(lines, ColumnSpec.classes("y"), ColumnSpec.classes("p"));
    assertThat(Texts.cells(classes, "y")).containsExactly(one, other);
    assertThat(classes.column("p").words()).containsExactly(other);
    assertThat(read(lines, ColumnSpec.groups("y")).column("y").words())
        .containsExactlyInAnyOrder(one, other);
  }

  @Test
  void classesStayApartThoughNoColumnHasBoth() {
    try (TableFile source = Texts.open("y,p\n1.1,1.1\n1.2,1.2\n");
        TableFile target = Texts.open("y,p\n1.10,1.1\n")) {
      TablePair both =
          TablePair.read(source, target, List.of(ColumnSpec.classes("y"), ColumnSpec.classes("p")));
      assertThat(both.target().column("y").words()).containsExactly("1.10");
      assertThat(both.target().column("p").words()).containsExactly("1.1");
      assertThat(both.source().column("y").words()).containsExactly("1.1", "1.2");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 60})
  void aFeatureThatTwoProgramsWroteHasOneValueForEachNumberAndSaysSo(int values) {
    String rows = IntStream.range(1, values).mapToObj(k -> k + ".5\n").collect(joining());
    try (TableFile source = Texts.open("x\n" + rows + (values > 50 ? "1.50\n" : ""));
        TableFile target = Texts.open("x\n1.50\n")) {
      TablePair both = TablePair.readAll(source, target, List.of());
      assertThat(both.target().column("x").numbers()).containsExactly(1.5);
      assertThat(both.notes().toString())
          .contains("took \"1.5\" and \"1.50\" in \"x\" for the same number");
    }
  }

  @Test
  void textsKeepTheirSpellingsPastVeryManyOthers() {
    String ids =
        IntStream.range(0, 11_000)
            .mapToObj(k -> "id" + k)
            .collect(joining("/", "c/", "/007/7/1.10/1.1"));
    assertThat(read(ids).column("c").words()).hasSize(11_004).contains("007", "7", "1.10", "1.1");
  }

  @Test
  void aWholeNumberIsOneClassWithOrWithoutItsPoint() {
    assertThat(read("y/1/1.0/0", ColumnSpec.classes("y")).column("y").numbers())
        .containsExactly(1, 1, 0);
  }

  @Test
  void aBareMarkerIsAClassOnceTheCallerSaysSo() {
    String lines = "y,n/NA,1/EU,2";
    assertThatThrownBy(() -> read(lines, ColumnSpec.classes("y")))
        .hasMessageContaining("unless it is a class by ColumnSpec.categories");
    assertThat(read(lines, ColumnSpec.classes("y"), ColumnSpec.categories("y")).column("y").words())
        .containsExactly("EU", "NA");
    assertThat(read(lines, ColumnSpec.classes("y", List.of("p_EU", "p_NA"))).column("y").words())
        .containsExactly("EU", "NA");
    assertThatThrownBy(() -> read(lines, ColumnSpec.classes("y", List.of("p_EU", "p_CHINA"))))
        .hasMessageContaining("missing value");
  }

  @Test
  void aColumnIsOfOneKindInBothTables() {
    try (TableFile source = Texts.open("Zip,n,old\n\"02134\",1,5\n\"10001\",2,5\n");
        TableFile target = Texts.open("n,zip\n1,02134\n2,10001.0\n")) {
      TablePair both = TablePair.readShared(source, target, List.of());
      assertThat(Texts.cells(both.target(), "Zip")).containsExactly("02134", "10001");
      assertThat(both.source().column("old").isBlank()).isTrue();
      assertThat(both.notes())
          .containsExactly(
              new Note(
                  "input", "took \"Zip\" for categories, since its numbers are written as text"));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,n/a,1/b,2/Total,3",
        "{'id':'a','n':1}/{'id':'b','n':2}/{'x':null,'id':'Total','n':3}"
      })
  void aLabelledTotalIsLeftOut(String lines) {
    assertThat(read(lines, ColumnSpec.numbers("n")).column("n").numbers()).containsExactly(1, 2);
  }

  @Test
  void adviceIsInTheCallersTerms() {
    assertThatThrownBy(() -> read("a\tb/1\t1,234", ColumnSpec.numbers("b")))
        .hasMessageEndingWith(
            "Pass ReadOptions.withDecimal(POINT) or ReadOptions.withDecimal(COMMA).");
    assertThatThrownBy(() -> read("a,b/1,/2,3", ColumnSpec.numbers("b")))
        .hasMessageEndingWith("pass ReadOptions.withSkipIncomplete.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"t.csv", "t.jsonl.gz"})
  void aTableThatIsWrittenReadsBackTheSame(String name, @TempDir Path folder) {
    Path path = folder.resolve(name);
    TableWriter.of(read("x,day,site/0.1,2024-01-31,'a, b'/,2024-02-01,c"))
        .writeTo(OutputFile.of(path, List.of()));
    try (TableFile file = TableFile.open(path, ReadOptions.defaults())) {
      Table table = file.read();
      assertThat(table.column("x").numbers()).containsExactly(0.1, Double.NaN);
      assertThat(table.column("day").numbers())
          .containsExactly(19_753 * 86_400.0, 19_754 * 86_400.0);
      assertThat(Texts.cells(table, "site")).containsExactly("a, b", "c");
    }
  }
}
