package io.isodrl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.isodrl.cli.RandomTable.Format;
import io.isodrl.cli.RandomTable.Row;
import io.isodrl.cli.table.Table;
import io.isodrl.cli.table.TableFile;
import io.isodrl.cli.table.Use;
import io.isodrl.cli.table.source.ReadOptions;
import io.isodrl.cli.terminal.BadInput;
import io.isodrl.cli.terminal.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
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
  private static final String ECHO = "project - --risk loss";

  private static List<List<Object>> read(String file, byte[] input) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    ReadOptions options = new ReadOptions();
    options.skipIncomplete = true;
    Terminal terminal = new Terminal(new ByteArrayInputStream(input), nowhere, nowhere, false);
    try (TableFile opened =
        TableFile.open(file, List.of("loss", "price", "time", "note"), options, terminal)) {
      Table table =
          opened
              .want(List.of("loss", "price"), Use.NUMBERS)
              .want("time", Use.ORDER)
              .want("note", Use.COPY)
              .read()
              .needNumbers("loss")
              .needNumbers("price")
              .needOrder("time")
              .finish();
      return IntStream.range(0, table.size())
          .mapToObj(
              i ->
                  List.<Object>of(
                      table.rowNumber(i),
                      table.numbers("loss")[i],
                      table.numbers("price")[i],
                      table.numbers("time")[i],
                      table.texts("note").get(i)))
          .toList();
    }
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
    assertThat(read("-", table.write(format, table.rows))).isEqualTo(expected(table.rows));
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
    assertThat(read(folder.toString(), new byte[0])).isEqualTo(expected(table.rows));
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
      found = read("-", cuts ? Arrays.copyOf(bytes, place) : bytes);
    } catch (BadInput refused) {
      assertThat(refused.getMessage()).startsWith("standard input").doesNotContain("\n");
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
    assertThat(Run.of(cut, ECHO + " --skip-incomplete").code()).isEqualTo(2);
  }

  @Test
  void jsonHasLimits() {
    Run.of("{\"loss\":1,\"a\":" + "[".repeat(100_000), ECHO).isRefused("nested more than 64");
    Run.of("{\"loss\":\"" + "x".repeat(17 << 20) + "\"}", ECHO).isRefused("longer than");
  }

  @Test
  void workbooksHaveLimits() throws IOException {
    Run.of(zip("<a></a>".repeat(1 << 17), 100), ECHO).isRefused("expands more than 200 times");
    Run.of(zip("x".repeat(1 << 20), 2), ECHO).isRefused("longer than");
    Run.of(zip("<a>", 100), ECHO).isRefused("nested more than 64");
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
    Run.of(parquet(1, Integer.MAX_VALUE), ECHO).isRefused("a page expands");
    Run.of(parquet(900_000_000, 8), ECHO).isRefused("rows for each of its bytes");
  }

  /** Returns a file whose one page claims a size, and whose footer claims a number of rows. */
  private static byte[] parquet(long rows, int pageSize) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write("PAR1".getBytes(UTF_8));
    Util.writePageHeader(new PageHeader(PageType.DATA_PAGE, pageSize, 0), bytes);
    int footer = bytes.size();
    ColumnMetaData column =
        new ColumnMetaData(
            Type.DOUBLE, List.of(), List.of("loss"), CompressionCodec.ZSTD, rows, 8, footer - 4, 4);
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
