package io.isodrl.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Random rows, which other people's libraries write in each format and in a random dialect. */
final class RandomTable {
  enum Format {
    CSV,
    GZIP,
    JSON,
    XLSX,
    PARQUET
  }

  /** A loss is null in some rows, and a price is a decimal. */
  record Row(Double loss, BigDecimal price, LocalDateTime time, String note) {}

  private static final MessageType SCHEMA =
      MessageTypeParser.parseMessageType(
          "message m { repeated int32 tags; optional double loss; required int64 price"
              + " (DECIMAL(12,2)); optional int64 time (TIMESTAMP(MICROS,true)); required binary"
              + " note (STRING); }");

  final List<Row> rows = new ArrayList<>();
  private final SplittableRandom random;

  RandomTable(long seed) {
    random = new SplittableRandom(seed);
    // The first row settles the marks and the order of the dates.
    rows.add(
        new Row(0.25, new BigDecimal("1234.56"), LocalDateTime.of(2020, 1, 31, 0, 0), "first"));
    for (int i = random.nextInt(60); i > 0; i--) {
      rows.add(
          new Row(
              random.nextInt(8) == 0
                  ? null
                  : pick(1.0, -0.125, random.nextGaussian(), Math.exp(30 * random.nextGaussian())),
              BigDecimal.valueOf(random.nextInt(-999_999_999, 999_999_999), 2),
              LocalDateTime.of(2020, 1, 1, 0, 0).plusSeconds(random.nextInt(100_000_000)),
              pick("plain", "a, b; c", "say \"so\"", "two\nlines", "Zoë €", "back\\slash", "007")));
    }
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  byte[] write(Format format, List<Row> part) throws IOException {
    return switch (format) {
      case CSV -> csv(part).getBytes(UTF_8);
      case GZIP -> gzip(csv(part).getBytes(UTF_8));
      case JSON -> json(part).getBytes(UTF_8);
      case XLSX -> workbook(part);
      case PARQUET -> parquet(part);
    };
  }

  private String csv(List<Row> part) {
    String separator = pick(",", ";", "\t");
    boolean commas = random.nextBoolean();
    boolean backslash =
        random.nextBoolean() && part.stream().anyMatch(row -> row.note.contains("\""));
    String group = pick("", " ", commas ? "." : ",");
    DateTimeFormatter dates =
        DateTimeFormatter.ofPattern(
            pick("uuuu-MM-dd'T'HH:mm:ss", "dd.MM.uuuu HH:mm:ss", "M/d/uu H:mm:ss"));
    return part.stream()
        .map(
            row ->
                Stream.of(
                        row.loss == null
                            ? ""
                            : row.loss.toString().replace('.', commas ? ',' : '.'),
                        row.price
                            .toPlainString()
                            .replace('.', commas ? ',' : '.')
                            .replaceAll("(?<=\\d)(?=(\\d{3})+\\D)", group),
                        dates.format(row.time),
                        backslash
                            ? row.note.replace("\\", "\\\\").replace("\"", "\\\"")
                            : row.note.replace("\"", "\"\""))
                    .collect(joining('"' + separator + '"', "\"", "\"\n")))
        .collect(joining("", String.join(separator, "loss", "price", "time", "note\n"), ""));
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  private String json(List<Row> part) {
    Stream<String> records =
        part.stream()
            .map(
                row -> {
                  ObjectNode record = new ObjectMapper().createObjectNode();
                  record.putArray("tags").add(1).addObject();
                  record
                      .put("note", row.note)
                      .put("price", row.price)
                      .put(
                          "time",
                          row.time
                              .atOffset(ZoneOffset.UTC)
                              .withOffsetSameInstant(ZoneOffset.ofHours(random.nextInt(-9, 9)))
                              .toString());
                  return (row.loss == null && random.nextBoolean()
                          ? record
                          : record.put("loss", row.loss))
                      .toString();
                });
    return records
        .collect(joining(",\n", "[", "]"))
        .transform(
            array ->
                random.nextBoolean()
                    ? array
                    : array.substring(1, array.length() - 1).replace("},\n{", "}\n{"));
  }

  private byte[] workbook(List<Row> part) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      book.newWorksheet("cover").value(0, 0, "nothing here");
      Worksheet sheet = book.newWorksheet("data");
      int top = random.nextInt(3);
      int left = random.nextInt(3);
      List<String> names = List.of("loss", "price", "time", "note");
      names.forEach(name -> sheet.value(top, left + names.indexOf(name), name));
      for (int i = 0; i < part.size(); i++) {
        Row row = part.get(i);
        sheet.value(top + 1 + i, left, row.loss);
        sheet.value(top + 1 + i, left + 1, row.price);
        sheet.value(top + 1 + i, left + 2, row.time);
        sheet.style(top + 1 + i, left + 2).format("yyyy-mm-dd h:mm").set();
        sheet.value(top + 1 + i, left + 3, row.note);
      }
    }
    return bytes.toByteArray();
  }

  private byte[] parquet(List<Row> part) throws IOException {
    return parquet(
        builder ->
            builder
                .withType(SCHEMA)
                .withCompressionCodec(
                    pick(
                        CompressionCodecName.UNCOMPRESSED,
                        CompressionCodecName.SNAPPY,
                        CompressionCodecName.ZSTD))
                .withWriterVersion(pick(WriterVersion.values()))
                .withDictionaryEncoding(random.nextBoolean())
                .withMinRowCountForPageSizeCheck(1)
                .withPageRowCountLimit(1 + random.nextInt(40))
                .withRowGroupRowCountLimit(1 + random.nextInt(80)),
        part.stream().map(RandomTable::group));
  }

  private static Group group(Row row) {
    Group group =
        new SimpleGroup(SCHEMA).append("tags", 1).append("tags", 2).append("note", row.note);
    group
        .append("price", row.price.unscaledValue().longValue())
        .append("time", row.time.toEpochSecond(ZoneOffset.UTC) * 1_000_000);
    return row.loss == null ? group : group.append("loss", row.loss);
  }

  static byte[] parquet(UnaryOperator<ExampleParquetWriter.Builder> settings, Stream<Group> rows)
      throws IOException {
    Path file = Files.createTempFile("isodrl-", ".parquet");
    Files.delete(file);
    try (ParquetWriter<Group> writer =
        settings
            .apply(
                ExampleParquetWriter.builder(new LocalOutputFile(file))
                    .withConf(new PlainParquetConfiguration()))
            .build()) {
      for (Group row : rows.toList()) {
        writer.write(row);
      }
    }
    try {
      return Files.readAllBytes(file);
    } finally {
      Files.delete(file);
    }
  }
}
