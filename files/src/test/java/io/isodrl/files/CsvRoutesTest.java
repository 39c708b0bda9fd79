package io.isodrl.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.isodrl.table.Column;
import io.isodrl.table.Table;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * The fast route through CSV must give what the general parser gives, wherever the chunks are cut.
 */
class CsvRoutesTest {
  private static final List<List<String>> CELLS =
      List.of(
          List.of(
              "0",
              "1",
              "-2.5",
              "1e-3",
              "0.30000000000000004",
              "0.300000000000000041",
              "9007199254740993",
              "9007199254740992",
              "1.250",
              "950",
              "007",
              "1.2345678901234567890123456789012345"),
          List.of("a", "Zo\u00eb", "\u65e5\u672c", "\ud83d\ude00", "to", "Mean it", "b c"),
          List.of("2024-01-31", "2024-02-01T10:00:00.000000001Z", "2023-12-02"));
  private static final List<String> ODD_CELLS =
      List.of(
          "",
          " ",
          "NA",
          "?",
          "Total",
          "Total (\u20ac)",
          "mean",
          "1,5",
          "x;y",
          "a\"b",
          "\"\"",
          "a\nb",
          "a\r\nb",
          "\r",
          "\n\n",
          " 7",
          "5%",
          "TRUE");
  private static final List<String> ODD_TEXT =
      List.of("\n", "\r", "\r\n", ",", ";", "\"", "\0", " ", "\t");

  @Property(tries = 1200, seed = "1")
  void bothRoutesGiveTheSameTableAndTheSameMessages(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed).split();
    byte[] file = file(random, 1 + random.nextInt(30), random.nextInt(3) * 0.02);
    List<ColumnSpec> specs = specs(random);
    ReadOptions options =
        random.nextBoolean() ? ReadOptions.defaults() : ReadOptions.defaults().withSkipIncomplete();
    List<Object> general = outcome(file, specs, options, 0, false);
    // Every size up to that of a few rows puts a cut at every kind of place.
    for (int size :
        new int[] {1 + random.nextInt(12), 13 + random.nextInt(60), 73 + random.nextInt(200)}) {
      assertThat(outcome(file, specs, options, size, false))
          .as("in chunks of %d: %s", size, new String(file, UTF_8))
          .isEqualTo(general);
    }
  }

  @Property(tries = 4, seed = "2")
  void aLongStreamHasTheSameBatchesOnAnyNumberOfThreads(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed).split();
    String rows =
        IntStream.range(0, 140_000)
            .mapToObj(
                row ->
                    random.nextInt(30_000) == 0
                        ? "\"a\nb\",,1"
                        : "\u00e9," + random.nextInt(9) + "," + random.nextDouble())
            .collect(joining("\r\n", "c0,c1,c2\r\n", ""));
    List<ColumnSpec> specs = List.of(ColumnSpec.numbers("c1"), ColumnSpec.order("c2"));
    ReadOptions options = ReadOptions.defaults().withSkipIncomplete();
    assertThat(
            outcome(
                    rows.getBytes(UTF_8),
                    specs,
                    options.withExecutor(ForkJoinPool.commonPool()),
                    50_000,
                    true)
                .equals(outcome(rows.getBytes(UTF_8), specs, options, 0, true)))
        .isTrue();
  }

  private static byte[] file(SplittableRandom random, int rows, double oddness) {
    String separator = pick(random, List.of(",", ";", "\t"));
    String end = pick(random, List.of("\n", "\n", "\r\n", "\r\n", "\r"));
    String rowEnd = (random.nextInt(8) == 0 ? separator : "") + end;
    double quoted = random.nextInt(3) / 2.0;
    int[] kinds = random.ints(3, 0, 5).map(kind -> Math.max(0, kind - 2)).toArray();
    StringBuilder text = new StringBuilder(pick(random, List.of("", "\ufeff", "A title" + end)));
    text.append(String.join(separator, "c0", "c1", "c2")).append(rowEnd);
    for (int row = 0; row < rows; row++) {
      for (int c = 0; c < kinds.length; c++) {
        String cell =
            pick(random, random.nextDouble() < 2 * oddness ? ODD_CELLS : CELLS.get(kinds[c]));
        boolean needsQuotes = cell.contains(separator) || cell.matches("(?s).*[\"\r\n].*");
        text.append(
            needsQuotes || random.nextDouble() < quoted
                ? '"' + cell.replace("\"", "\"\"") + '"'
                : cell);
        text.append(random.nextDouble() < oddness / 4 ? pick(random, ODD_TEXT) : "");
        text.append(
            c < kinds.length - 1
                ? separator
                : row < rows - 1 || random.nextBoolean() ? rowEnd : "");
      }
    }
    return text.toString()
        .getBytes(text.charAt(0) != '\ufeff' && random.nextInt(4) == 0 ? ISO_8859_1 : UTF_8);
  }

  private static List<ColumnSpec> specs(SplittableRandom random) {
    List<Function<String, ColumnSpec>> kinds =
        List.of(
            ColumnSpec::inferred,
            ColumnSpec::order,
            name -> ColumnSpec.order(name).orMissing(),
            ColumnSpec::numbers,
            ColumnSpec::classes,
            ColumnSpec::text);
    return random
        .ints(1 + random.nextInt(3), 0, 3)
        .mapToObj(c -> pick(random, kinds).apply("c" + c))
        .toList();
  }

  private static <T> T pick(SplittableRandom random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Returns all that a caller can see of a reading. */
  private static List<Object> outcome(
      byte[] bytes, List<ColumnSpec> specs, ReadOptions options, int chunkSize, boolean streams) {
    List<Object> seen = new ArrayList<>();
    ReadOptions chunked =
        options
            .withExpectedColumns(List.of("c0", "c1", "c2"))
            .with(settings -> settings.chunkSize = chunkSize);
    try (TableFile file = TableFile.open("input", new ByteArrayInputStream(bytes), chunked)) {
      if (streams) {
        file.stream(specs, batch -> seen.add(content(batch)));
      } else {
        seen.add(content(file.read(specs)));
      }
      seen.add(file.notes());
    } catch (IllegalArgumentException refused) {
      seen.add(refused.getMessage());
    }
    return seen;
  }

  private static List<Object> content(Table table) {
    List<Object> content =
        new ArrayList<>(IntStream.range(0, table.size()).mapToObj(table::rowNumber).toList());
    for (String name : table.names()) {
      Column column = table.column(name);
      content.addAll(
          List.of(name, column.kind(), column.words(), column.ranks().map(Arrays::toString)));
      Arrays.stream(column.borrow()).forEach(content::add);
      IntStream.range(0, Math.min(100, table.size())).mapToObj(column::text).forEach(content::add);
    }
    return content;
  }
}
