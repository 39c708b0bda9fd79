package io.isodrl.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.isodrl.table.Table;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookTest {
  private static final String HEADER = row(text("a"), text("b"));
  private static final String STYLES =
      """
      <styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.0"/><numFmt numFmtId="165" formatCode="[h]:mm"/></numFmts>
      <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
      <cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="20"/><xf numFmtId="14"/></cellXfs>
      <dxfs><dxf><numFmt numFmtId="164" formatCode="yyyy-mm-dd"/></dxf></dxfs></styleSheet>\
      """;

  private final Map<String, String> parts = new HashMap<>();
  private Charset charset = UTF_8;

  WorkbookTest() {
    book("");
    parts.put(
        "xl/_rels/workbook.xml.rels",
        links(
            "worksheet",
            "sheets/one.xml",
            "styles",
            "/xl/styles.xml",
            "sharedStrings",
            "strings.xml"));
    parts.put("xl/styles.xml", STYLES);
  }

  private void book(String more) {
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='r'><sheets><sheet name='s' r:id='worksheet'/></sheets>"
            + more
            + "</workbook>");
  }

  private static String links(String... typesAndTargets) {
    return IntStream.range(0, typesAndTargets.length / 2)
        .mapToObj(
            k ->
                "<Relationship Id='%1$s' Type='any/%1$s' Target='%2$s'/>"
                    .formatted(typesAndTargets[2 * k], typesAndTargets[2 * k + 1]))
        .collect(joining("", "<Relationships>", "</Relationships>"));
  }

  private static String row(String... cells) {
    return "<row>" + String.join("", cells) + "</row>";
  }

  private static String text(String text) {
    return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  private static String number(Object value, int style) {
    return "<c s='" + style + "'><v>" + value + "</v></c>";
  }

  private static String number(Object value) {
    return number(value, 0);
  }

  private TableFile open(String rows, String after) throws IOException {
    parts.put(
        "xl/sheets/one.xml",
        "<worksheet><sheetData>" + HEADER + rows + "</sheetData>" + after + "</worksheet>");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(charset));
      }
    }
    return Texts.open(bytes.toByteArray());
  }

  private Table read(String rows, String after) throws IOException {
    try (TableFile file = open(rows, after)) {
      return file.read();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1.5, 1.5",
    "2, 1.25, 1970-01-02T06:00:00Z",
    "2, -0.5, 1969-12-31T12:00:00Z",
    "3, 1.25, 1970-01-02T06:00:00Z",
    "3, 45292.5, 2024-01-01T12:00:00Z",
    "4, 1, 1900-01-01",
    "4, 61, 1900-03-01"
  })
  void aNumberIsWhatItsOwnStyleShows(int style, String stored, String meant) throws IOException {
    assertThat(Texts.cells(read(row(number(stored, style), number(1)), ""), "a"))
        .containsExactly(meant);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16"})
  void aMergedAreaHasItsValueInEveryCell(String encoding) throws IOException {
    charset = Charset.forName(encoding);
    String second = "<row><c r='B%d'><v>%d</v></c></row>";
    Table table =
        read(
            row(text("x"), number(1))
                + second.formatted(3, 2)
                + second.formatted(4, 3)
                + row(number(7))
                + row(),
            "<mergeCells><mergeCell ref='A5:B6'/><mergeCell ref='A2:A3'/></mergeCells>");
    assertThat(Texts.cells(table, "a")).containsExactly("x", "x", "", "7");
    assertThat(table.column("b").numbers()).containsExactly(1, 2, 3, 7);
  }

  @Test
  void aDeclaredRowOfTotalsIsLeftOutAndAMissingTableIsDamage() throws IOException {
    String rows = row(number(1), number(2)) + row(number(9), number(9));
    String tables = "<tableParts><tablePart/></tableParts>";
    assertThatThrownBy(() -> read(rows, tables)).hasMessageContaining("damaged");
    parts.put("xl/sheets/_rels/one.xml.rels", links("table", "../tables/t.xml"));
    parts.put("xl/tables/t.xml", "<table ref='A1:B3' totalsRowCount='1'/>");
    assertThat(read(rows, tables).column("a").numbers()).containsExactly(1);
  }

  @Test
  void stylesThatAreNamedMustBeThere() {
    parts.remove("xl/styles.xml");
    assertThatThrownBy(() -> read(row(number(45292, 4), number(1)), ""))
        .hasMessageContaining("damaged");
  }

  @Test
  void resultsThatWereNeverCalculatedAreRefusedOrDoubted() throws IOException {
    String zero = row(number(1), "<c><f t='array' ref='B2'>A2</f><v>0</v></c>");
    assertThat(read(zero + zero, "").column("b").numbers()).containsExactly(0, 0);
    book("<calcPr fullCalcOnLoad='1'/>");
    assertThatThrownBy(() -> read(zero + zero, ""))
        .hasMessageContaining("\"b\": its formulas were never calculated");
    try (TableFile file = open(zero + zero.replace(">0<", ">5<"), "")) {
      assertThat(file.read().column("b").numbers()).containsExactly(0, 5);
      assertThat(file.notes().toString()).contains("2 formulas in \"b\" may be wrong");
    }
    try (TableFile file = open(zero.replace("<v>0</v>", "<v/>"), "")) {
      assertThatThrownBy(() -> file.read(List.of(ColumnSpec.numbers("b"))))
          .hasMessageContaining("1 formula with no stored result");
    }
  }

  @Test
  void sharedTextsReadTheSameInMemoryAndBeyondIt() throws IOException {
    String filler = "<si><t>" + "x".repeat(30_000) + "</t></si>";
    String rich =
        "<si><r><t>Zo\u00eb</t></r><r><t>_x000D__x005F_x0041_"
            + " &amp;</t></r><rPh><t>no</t></rPh></si>";
    parts.put(
        "xl/strings.xml",
        "<sst>" + rich + filler.repeat(400) + rich + "<si><t>last</t></si></sst>");
    String rows =
        IntStream.of(0, 401, 402)
            .mapToObj(index -> row("<c t='s'><v>" + index + "</v></c>", number(1)))
            .collect(joining());
    try (TableFile file = open(rows, "")) {
      assertThat(Texts.cells(file.read(List.of(ColumnSpec.text("a"))), "a"))
          .containsExactly("Zo\u00eb\r_x0041_ &", "Zo\u00eb\r_x0041_ &", "last");
    }
  }

  @Test
  void aCellInManyPiecesHasTheLimitOfOne() {
    String pieces = ("x".repeat(600_000) + "<!-- -->").repeat(2);
    assertThatThrownBy(() -> read(row("<c t='str'><v>" + pieces + "</v></c>", number(1)), ""))
        .hasMessageContaining("a cell is longer than");
  }

  @Test
  void anEntityIsNeverExpanded() {
    parts.put(
        "xl/strings.xml", "<!DOCTYPE sst [<!ENTITY e 'secret'>]><sst><si><t>&e;</t></si></sst>");
    assertThatThrownBy(() -> read(row("<c t='s'><v>0</v></c>", number(1)), ""))
        .hasMessageContaining("cannot be decoded as a workbook");
  }

  @ParameterizedTest
  @CsvSource({
    "[s], 1970-01-02T06:00:00Z",
    "[mm], 1970-01-02T06:00:00Z",
    "[Red][H], 1970-01-02T06:00:00Z",
    "0 &quot;[h]&quot;, 1.25"
  })
  void elapsedTimeIsADurationInAnyUnit(String code, String meant) throws IOException {
    parts.put("xl/styles.xml", STYLES.replace("[h]:mm", code));
    assertThat(Texts.cells(read(row(number(1.25, 2), number(1)), ""), "a")).containsExactly(meant);
  }

  /** The formula is in B3, and A3 holds a label or a number. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SUBTOTAL(9,B2:B2)|true|2",
        "SUM($B$2:$B$2)|true|2",
        "SUBTOTAL(103,$A$2:A3)|true|3",
        "SUM(A2:A3)|true|3",
        "SUM(B2:B2)+1|true|3",
        "SUM(B2:B2)|false|3"
      })
  void onlyARowThatSumsUpItsOwnColumnIsLeftOut(String formula, boolean isLabelled, int rows)
      throws IOException {
    String total =
        row(isLabelled ? text("Graz") : number(8), "<c><f>" + formula + "</f><v>5</v></c>");
    assertThat(read(row(number(1), number(5)) + total + row(number(2), number(3)), "").size())
        .isEqualTo(rows);
  }

  @Test
  void aTypedMarkerIsANameAmongTextsAndAnErrorIsMissing() throws IOException {
    Table table =
        read(
            row(text("NA"), text("NA"))
                + row(text("EU"), number("-INF"))
                + row("<c t='e'><v>#N/A</v></c>", number("NaN")),
            "");
    assertThat(Texts.cells(table, "a")).containsExactly("NA", "EU", "");
    assertThat(table.column("b").numbers())
        .containsExactly(Double.NaN, Double.NEGATIVE_INFINITY, Double.NaN);
  }
}
