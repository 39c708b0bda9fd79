package io.isodrl.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.isodrl.files.RandomTable.Format;
import io.isodrl.files.RandomTable.Row;
import io.isodrl.table.Table;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.junit.jupiter.api.Test;

class FormatsTest {
  private static final ReadOptions OPTIONS =
      ReadOptions.defaults()
          .withSkipIncomplete()
          .withOnlyColumns(List.of("loss", "price", "time", "note"));

  private static List<List<Object>> read(byte[] input) {
    return rows(TableFile.open("input", new ByteArrayInputStream(input), OPTIONS));
  }

  private static List<List<Object>> rows(TableFile opened) {
    try (opened) {
      Table table =
          opened.read(
              List.of(
                  ColumnSpec.numbers("loss"),
                  ColumnSpec.numbers("price"),
                  ColumnSpec.order("time"),
                  ColumnSpec.text("note")));
      return IntStream.range(0, table.size())
          .mapToObj(
              i ->
                  List.<Object>of(
                      (int) table.rowNumber(i),
                      table.column("loss").number(i),
                      table.column("price").number(i),
                      table.column("time").number(i),
                      table.column("note").text(i)))
          .toList();
    }
  }

  private static void assertRefused(byte[] input, String phrase) {
    assertThatThrownBy(
            () -> {
              try (TableFile file =
                  TableFile.open("input", new ByteArrayInputStream(input), OPTIONS)) {
                file.read(List.of(ColumnSpec.numbers("loss")));
              }
            })
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("input")
        .hasMessageContaining(phrase);
  }

  private static List<List<Object>> expected(List<Row> rows) {
    return IntStream.range(0, rows.size())
        .filter(i -> rows.get(i).loss() != null)
        .mapToObj(
            i ->
                List.<Object>of(
                    i + 1,
                    rows.get(i).loss(),
                    Double.parseDouble(rows.get(i).price().toString()),
                    (double) rows.get(i).time().toEpochSecond(ZoneOffset.UTC),
                    rows.get(i).note()))
        .toList();
  }

  @Property(tries = 400, seed = "1")
  void whatIsWrittenIsReadBack(@ForAll long seed, @ForAll Format format) throws IOException {
    RandomTable table = new RandomTable(seed);
    assertThat(read(table.write(format, table.rows))).isEqualTo(expected(table.rows));
  }

  @Property(tries = 30, seed = "2")
  void aFolderIsItsPartsInOrder(@ForAll long seed, @ForAll boolean isParquet) throws IOException {
    RandomTable table = new RandomTable(seed);
    Path folder = Files.createTempDirectory(Path.of("target"), "parts");
    for (int from = 0; from < table.rows.size(); from += 5) {
      List<Row> part = table.rows.subList(from, Math.min(from + 5, table.rows.size()));
      Files.write(
          folder.resolve("part-" + from),
          table.write(isParquet ? Format.PARQUET : Format.JSON, part));
    }
    assertThat(rows(TableFile.open(folder, OPTIONS))).isEqualTo(expected(table.rows));
  }

  /** Text has no checksum and no end mark, so only the formats that have them are tried. */
  @Property(tries = 900, seed = "3")
  void aDamagedFileGivesItsValuesOrIsRefused(@ForAll long seed, @ForAll boolean cuts)
      throws IOException {
    SplittableRandom random = new SplittableRandom(seed).split();
    RandomTable table = new RandomTable(seed);
    byte[] bytes =
        table.write(
            List.of(Format.GZIP, Format.XLSX, Format.PARQUET).get(random.nextInt(3)), table.rows);
    int place = random.nextInt(bytes.length);
    bytes[place] ^= (byte) (1 + random.nextInt(255));
    List<List<Object>> found;
    try {
      found = read(cuts ? Arrays.copyOf(bytes, place) : bytes);
    } catch (IllegalArgumentException refused) {
      assertThat(refused.getMessage()).startsWith("input").doesNotContain("\n");
      return;
    }
    assertThat(found).isEqualTo(expected(table.rows));
  }

  @Property(tries = 200, seed = "4")
  void jsonThatIsCutInsideARecordIsRefused(@ForAll long seed) throws IOException {
    RandomTable table = new RandomTable(seed);
    String text = new String(table.write(Format.JSON, table.rows), UTF_8);
    String cut =
        text.substring(0, new SplittableRandom(seed).nextInt(text.length()))
            .replaceFirst("}\n?$", "");
    assertRefused(cut.getBytes(UTF_8), ": ");
  }

  /** Members may be of any size and far apart, and anything else after one is damage. */
  @Property(tries = 150, seed = "5")
  void everyByteOfAGzipIsAccountedFor(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed).split();
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write(RandomTable.gzip("loss\n0\n".getBytes(UTF_8)));
    int rows = 1;
    for (int member = random.nextInt(5); member > 0; member--) {
      int more = random.nextInt(3) * random.nextInt(random.nextBoolean() ? 3 : 6000);
      file.write(
          RandomTable.gzip(
              random
                  .doubles(more)
                  .mapToObj(loss -> loss + "\n")
                  .collect(joining())
                  .getBytes(UTF_8)));
      file.write(new byte[random.nextInt(2) * random.nextInt(random.nextBoolean() ? 30 : 300_000)]);
      rows += more;
    }
    try (TableFile whole = Texts.open(file.toByteArray())) {
      assertThat(whole.read().size()).isEqualTo(rows);
    }
    file.write(RandomTable.gzip("1\n".getBytes(UTF_8)), 0, 1 + random.nextInt(20));
    assertRefused(file.toByteArray(), "damaged");
  }

  @Test
  void aSoundFileThatCannotBeReadIsNotCalledDamaged() throws IOException {
    byte[] locked = zip("<a/>", 1);
    locked[6] |= 1;
    assertRefused(locked, "with a password");
    ByteArrayOutputStream legacy = new ByteArrayOutputStream();
    try (ZipOutputStream archive = new ZipOutputStream(legacy, ISO_8859_1)) {
      archive.putNextEntry(new ZipEntry("donn\u00e9es.csv"));
    }
    assertRefused(legacy.toByteArray(), "a zip archive, and not an xlsx workbook");
    InputStream failing =
        new InputStream() {
          @Override
          public int read() throws IOException {
            throw new IOException("the disk is gone");
          }

          @Override
          public int read(byte[] bytes, int from, int length) throws IOException {
            return read();
          }
        };
    InputStream start =
        new ByteArrayInputStream(RandomTable.gzip("loss\n1\n".getBytes(UTF_8)), 0, 12);
    assertThatThrownBy(
            () -> TableFile.open("input", new SequenceInputStream(start, failing), OPTIONS))
        .hasMessage("input: the disk is gone.");
  }

  @Test
  void jsonHasLimits() {
    assertRefused(
        ("{\"loss\":1,\"a\":" + "[".repeat(100_000)).getBytes(UTF_8), "nested more than 64");
    assertRefused(("{\"loss\":\"" + "x".repeat(17 << 20) + "\"}").getBytes(UTF_8), "longer than");
  }

  @Test
  void workbooksHaveLimits() throws IOException {
    assertRefused(zip("<a></a>".repeat(1 << 17), 100), "expands more than 200 times");
    assertRefused(zip("x".repeat(1 << 20), 2), "longer than");
    assertRefused(zip("<a>", 100), "nested more than 64");
  }

  private static byte[] zip(String content, int times) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
      for (int i = 0; i < times; i++) {
        zip.write(content.getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void parquetHasLimits() throws IOException {
    assertRefused(parquet(1, Integer.MAX_VALUE), "a page expands");
    assertRefused(parquet(900_000_000, 8), "rows for each of its bytes");
  }

  @Test
  void aParquetPageWithImpossibleCountsOrPlaceIsDamaged() throws IOException {
    PageHeader page =
        new PageHeader(PageType.DATA_PAGE_V2, 0, 0)
            .setData_page_header_v2(new DataPageHeaderV2(1, -1, 1, Encoding.PLAIN, 0, 0));
    assertRefused(parquet(1, page, 4), "damaged or cut short: a page's counts disagree");
    assertRefused(parquet(1, page, 4000), "damaged or cut short: a part lies outside it");
  }

  private static byte[] parquet(long rows, int pageSize) throws IOException {
    return parquet(rows, new PageHeader(PageType.DATA_PAGE, pageSize, 0), 4);
  }

  /** Returns a file of one page, whose footer claims a number of rows and a place for it. */
  private static byte[] parquet(long rows, PageHeader page, long start) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write("PAR1".getBytes(UTF_8));
    Util.writePageHeader(page, bytes);
    int footer = bytes.size();
    ColumnMetaData column =
        new ColumnMetaData(
            Type.DOUBLE,
            List.of(),
            List.of("loss"),
            CompressionCodec.ZSTD,
            rows,
            8,
            footer - 4,
            start);
    List<SchemaElement> schema =
        List.of(
            new SchemaElement("m").setNum_children(1),
            new SchemaElement("loss")
                .setType(Type.DOUBLE)
                .setRepetition_type(FieldRepetitionType.REQUIRED));
    Util.writeFileMetaData(
        new FileMetaData(
            1,
            schema,
            rows,
            List.of(new RowGroup(List.of(new ColumnChunk(4).setMeta_data(column)), 8, rows))),
        bytes);
    bytes.write(
        ByteBuffer.allocate(4)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(bytes.size() - footer)
            .array());
    bytes.write("PAR1".getBytes(UTF_8));
    return bytes.toByteArray();
  }
}
