package io.isodrl.files.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.isodrl.files.csv.CsvSource;
import io.isodrl.files.json.JsonSource;
import io.isodrl.files.parquet.ParquetSource;
import io.isodrl.files.sheet.SheetSource;
import io.isodrl.files.source.ByteSource;
import io.isodrl.files.source.GzipMembers;
import io.isodrl.files.source.ReadSettings;
import io.isodrl.files.source.TableSource;
import io.isodrl.files.source.TemporaryFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Opens a file as the format that its first bytes show it to be. A format's classes are loaded only
 * if it is met.
 *
 * @param options what the caller has said
 * @param temporary takes the copy of a pipe or a gzip, for the formats that are not read straight
 *     through
 */
public record FormatDetection(ReadSettings options, TemporaryFiles temporary) {
  private static final int SNIFFED = 4096;

  /** The start of an object with a name in it, after any byte-order mark. */
  private static final Pattern JSON =
      Pattern.compile(
          "[\\xbb\\xbf\\xef\\xfe\\xff]*\\s*(\\[\\s*)?\\{\\s*(}|\"([^\"\\\\]|\\\\.)*+\"\\s*:)");

  /** The first entry's flags are odd, or its method is neither storing nor deflating. */
  private static final Pattern LOCKED_ZIP =
      Pattern.compile("(?s).{6}([\\x01\\x03\\x05\\x09\\x0b]|..[^\\x00\\x08])");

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

  /** Opens a file or a folder. */
  public TableSource open(Path file) throws IOException {
    return Files.isDirectory(file)
        ? new FolderSource(file, this)
        : open(
            file.toString(), Files.newInputStream(file), Files.isRegularFile(file) ? file : null);
  }

  /** Opens some bytes, which are those of {@code file} if they can be read again. */
  public TableSource open(String name, InputStream stored, @Nullable Path file) throws IOException {
    InputStream plain = ByteSource.open(stored, options.progress);
    PushbackInputStream bytes = new PushbackInputStream(plain, SNIFFED);
    try {
      byte[] first = bytes.readNBytes(SNIFFED);
      bytes.unread(first);
      return open(name, new String(first, ISO_8859_1), bytes, file, plain instanceof GzipMembers);
    } catch (IOException | RuntimeException e) {
      bytes.close();
      throw e;
    }
  }

  private TableSource open(
      String name, String start, InputStream bytes, @Nullable Path file, boolean isPacked)
      throws IOException {
    // A header may start with these letters too, but it has no control characters.
    if (start.startsWith("PAR1")
        && (start.length() < 12 || start.chars().anyMatch(c -> c < '\t'))) {
      return new ParquetSource(name, onDisk(bytes, isPacked ? null : file), options.workers);
    }
    if (start.startsWith("PK\3\4")) {
      if (LOCKED_ZIP.matcher(start).lookingAt()) {
        throw new IOException(
            "this is not a text file but a zip archive with a password or a rare compression."
                + " Unpack it");
      }
      return new SheetSource(name, onDisk(bytes, isPacked ? null : file), options, temporary);
    }
    if (JSON.matcher(start.replace("\0", "")).lookingAt()) {
      return new JsonSource(name, onDisk(bytes, file), options);
    }
    for (Map.Entry<String, String> other : OTHERS.entrySet()) {
      if (start.startsWith(other.getKey()) && start.chars().anyMatch(c -> c < '\t')) {
        throw new IOException("this is not a text file but " + other.getValue());
      }
    }
    return new CsvSource(name, bytes, isPacked ? null : file, options);
  }

  private Path onDisk(InputStream bytes, @Nullable Path file) throws IOException {
    try (bytes) {
      return file == null ? temporary.copy(bytes) : file;
    }
  }
}
