package io.isodrl.cli.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.isodrl.cli.table.csv.CsvSource;
import io.isodrl.cli.table.json.JsonSource;
import io.isodrl.cli.table.parquet.ParquetSource;
import io.isodrl.cli.table.sheet.SheetSource;
import io.isodrl.cli.table.source.ByteSource;
import io.isodrl.cli.table.source.ReadOptions;
import io.isodrl.cli.table.source.TableSource;
import io.isodrl.cli.table.source.TextSource;
import io.isodrl.cli.terminal.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Opens a file as the format that its first bytes show it to be. A format's classes are loaded only
 * if it is met.
 *
 * @param expected names that help to find the header
 * @param wantsAll whether other columns than those may be asked for
 * @param options what the user has said
 * @param terminal gives standard input, and shows progress
 */
record Formats(List<String> expected, boolean wantsAll, ReadOptions options, Terminal terminal) {
  private static final int SNIFFED = 4096;

  /** The start of an object with a name in it, after any byte-order mark. */
  private static final Pattern JSON =
      Pattern.compile(
          "[\\xbb\\xbf\\xef\\xfe\\xff]*\\s*(\\[\\s*)?\\{\\s*(}|\"([^\"\\\\]|\\\\.)*+\"\\s*:)");

  private static final Map<String, String> OTHERS =
      Map.of(
          "PARE", "an encrypted Parquet file. Write it without encryption",
          "\u00d0\u00cf\u0011\u00e0",
              "an xls workbook, or one with a password. Save it as xlsx or CSV",
          "\u0089ISOSKT", "a sketch, which only merge takes, and bound without --risk",
          "\u0089ISOFIT", "a saved fit, which only predict takes, as its first file",
          "ARROW1", "an Arrow or Feather file. Save it as Parquet or CSV",
          "BZh91AY", "compressed with bzip2. Pipe it through bunzip2",
          "\u00fd7zXZ", "compressed with xz. Pipe it through unxz",
          "(\u00b5/\u00fd", "compressed with zstd. Pipe it through unzstd");

  TableSource open(String file, String name) throws IOException {
    if (!file.equals("-") && Files.isDirectory(Path.of(file))) {
      return new Folder(Path.of(file), name, this);
    }
    PushbackInputStream bytes = new PushbackInputStream(ByteSource.open(file, terminal), SNIFFED);
    try {
      byte[] first = bytes.readNBytes(SNIFFED);
      bytes.unread(first);
      return open(new String(first, ISO_8859_1), bytes, file, name);
    } catch (IOException | RuntimeException e) {
      bytes.close();
      throw e;
    }
  }

  private TableSource open(String start, InputStream bytes, String file, String name)
      throws IOException {
    // A header may start with these letters too, but it has no control characters.
    if (start.startsWith("PAR1")
        && (start.length() < 12 || start.chars().anyMatch(c -> c < '\t'))) {
      return new ParquetSource(name, onDisk(bytes, file));
    }
    if (start.startsWith("PK\3\4")) {
      return new SheetSource(name, onDisk(bytes, file), expected, options);
    }
    if (JSON.matcher(start.replace("\0", "")).lookingAt()) {
      String path = (ByteSource.isRegular(file) ? Path.of(file) : spool(bytes)).toString();
      bytes.close();
      return new JsonSource(
          name, () -> ByteSource.open(path, terminal), wantsAll ? null : expected);
    }
    for (Map.Entry<String, String> other : OTHERS.entrySet()) {
      if (start.startsWith(other.getKey()) && start.chars().anyMatch(c -> c < '\t')) {
        throw new IOException("this is not a text file but " + other.getValue());
      }
    }
    return new CsvSource(name, new TextSource(bytes, options.encoding), expected, options);
  }

  /** These formats are read from their end, so a pipe or a gzip is first copied to a file. */
  private static Path onDisk(InputStream bytes, String file) throws IOException {
    try (bytes) {
      return ByteSource.isRegular(file) && !ByteSource.isGzip(Path.of(file))
          ? Path.of(file)
          : spool(bytes);
    }
  }

  private static Path spool(InputStream bytes) throws IOException {
    Path copy;
    try {
      copy = Files.createTempFile("isodrl-", ".tmp");
    } catch (IOException e) {
      throw new IOException(
          "it must first be copied, and "
              + System.getProperty("java.io.tmpdir")
              + " cannot be written to. Name an unpacked file, or set"
              + " ISODRL_JAVA_OPTS=-Djava.io.tmpdir=FOLDER",
          e);
    }
    copy.toFile().deleteOnExit();
    try (OutputStream out = Files.newOutputStream(copy)) {
      bytes.transferTo(out);
    }
    return copy;
  }
}
