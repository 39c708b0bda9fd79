package io.isodrl.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.isodrl.files.RandomTable.Format;
import io.isodrl.table.Column;
import io.isodrl.table.Sampling;
import io.isodrl.table.Table;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/**
 * Two cells that differ are never one category, whatever they look like and wherever they stand.
 */
class CategoriesTest {
  /** Texts that a guess could make equal, beside some that make it plausible. */
  private static final List<List<String>> LOOKALIKES =
      List.of(
          List.of("1.1", "1.10", "1.2", "1.100"),
          List.of("11", "011", "12", "1.1e1"),
          List.of("1", "2", "A7", "B9"),
          List.of("9007199254740992", "9007199254740993", "5"),
          List.of("50%", "0.5", ".5", "5e-1"),
          List.of("1,250", "1250", "1 250", "1.250"),
          List.of("09:00-17:00", "08:00-18:00", "26:00:00"),
          List.of("9:30", "09:30", "9:30 AM", "10:30+01:00"),
          List.of(
              "2024-01-01",
              "2024-01",
              "Jan-24",
              "1 Jan 2024",
              "2024-01-01 09:00-11:00",
              "2024-01-01 10:00-10:00"),
          List.of("1.13.10", "14.2.11", "2.1.12", "2.01.12", "2.0.1"),
          List.of("inf", "Infinity", "1e999", "3"),
          List.of("M\u00fcller", "M\u00f6ller", "m\u00fcller", "Muller"));

  /** Without quotes or a type, these are one number, one flag, or missing. */
  private static final List<List<String>> STATED_LOOKALIKES =
      List.of(
          List.of("7", "7.0", "+7", "8"),
          List.of("true", "TRUE", "false"),
          List.of("EU", "NA", "null", "?"));

  private static final List<Function<String, ColumnSpec>> SPECS =
      List.of(
          ColumnSpec::inferred, ColumnSpec::categories, ColumnSpec::groups, ColumnSpec::classes);

  /** More rows than settle a sampled table's kinds. */
  private static final int LONG = 270_000;

  @Property(tries = 1500, seed = "1")
  void inAWholeTable(@ForAll long seed, @ForAll Format format) throws IOException {
    check(new SplittableRandom(seed).split(), format, 0);
  }

  @Property(tries = 30, seed = "2")
  void lateInASampledTable(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed).split();
    check(random, pick(random, List.of(Format.CSV, Format.CSV, Format.JSON, Format.PARQUET)), LONG);
  }

  /** The source starts with so many rows of two texts. Its last rows and the target's have any. */
  private static void check(SplittableRandom random, Format format, int early) throws IOException {
    boolean isStated = format != Format.CSV;
    List<String> texts =
        pick(random, isStated && random.nextInt(3) == 0 ? STATED_LOOKALIKES : LOOKALIKES);
    List<String> first = List.of(pick(random, texts), pick(random, texts));
    List<String> cells = new ArrayList<>();
    IntStream.range(0, early).forEach(row -> cells.add(first.get(row % 2)));
    random
        .ints(early == 0 ? 2 + random.nextInt(6) : 9000, 0, texts.size())
        .forEach(k -> cells.add(texts.get(k)));
    List<String> few = cells.subList(0, 2);
    ReadOptions options =
        ReadOptions.defaults()
            .withExpectedColumns(List.of("n", "c"))
            .withSampling(Sampling.of(5000, 1));
    ColumnSpec spec = pick(random, SPECS).apply("c");
    try (TableFile source =
            TableFile.open("source", new ByteArrayInputStream(write(format, cells)), options);
        TableFile target =
            TableFile.open("target", new ByteArrayInputStream(write(format, few)), options)) {
      TablePair both = TablePair.read(source, target, List.of(ColumnSpec.numbers("n"), spec));
      Map<String, String> written = new HashMap<>();
      Map<String, String> read = new HashMap<>();
      for (Table table : List.of(both.source(), both.target())) {
        Column column = table.column("c");
        for (int row = 0; row < table.size(); row++) {
          String text = cells.get((int) table.column("n").number(row));
          String category = column.kind() + " " + column.describe(column.number(row));
          assertThat(column.isMissing(row)).as("%s in %s", text, spec).isFalse();
          assertThat(written.computeIfAbsent(category, key -> text)).as("%s", spec).isEqualTo(text);
          assertThat(read.computeIfAbsent(text, key -> category))
              .as("%s", spec)
              .isEqualTo(category);
        }
      }
    }
  }

  private static <T> T pick(SplittableRandom random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Writes each row's index and its text. Only plain CSV leaves the text without quotes. */
  private static byte[] write(Format format, List<String> cells) throws IOException {
    return switch (format) {
      case CSV -> lines(cells, "n\tc\n", "", "\t", "\n");
      case GZIP -> RandomTable.gzip(lines(cells, "n,c\n", "", ",\"", "\"\n"));
      case JSON -> lines(cells, "", "{\"n\":", ",\"c\":\"", "\"}\n");
      case XLSX -> workbook(cells);
      case PARQUET -> {
        MessageType schema =
            MessageTypeParser.parseMessageType(
                "message m { required int32 n; required binary c (STRING); }");
        yield RandomTable.parquet(
            builder -> builder.withType(schema),
            IntStream.range(0, cells.size())
                .mapToObj(
                    row -> new SimpleGroup(schema).append("n", row).append("c", cells.get(row))));
      }
    };
  }

  private static byte[] lines(
      List<String> cells, String header, String start, String between, String end) {
    return IntStream.range(0, cells.size())
        .mapToObj(row -> start + row + between + cells.get(row) + end)
        .collect(joining("", header, ""))
        .getBytes(UTF_8);
  }

  private static byte[] workbook(List<String> cells) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      Worksheet sheet = book.newWorksheet("data");
      sheet.value(0, 0, "n");
      sheet.value(0, 1, "c");
      for (int row = 0; row < cells.size(); row++) {
        sheet.value(row + 1, 0, row);
        sheet.value(row + 1, 1, cells.get(row));
      }
    }
    return bytes.toByteArray();
  }
}
