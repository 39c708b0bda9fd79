package io.isodrl.files.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.isodrl.text.Words;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lists the files of a folder as Spark, Hive and their kin write one. */
final class PartFiles {
  /** A file, and the cells that its folders, such as month=5, give to all of its rows. */
  record Part(Path path, Map<String, String> constants) {}

  private static final Pattern DIGITS = Pattern.compile("\\d+");
  private static final int MAX_DEPTH = 16;

  /** Beside these, some of the files are not part of the table, or some parts are not there. */
  private static final Map<String, String> OBSTACLES =
      Map.of(
          "_temporary",
              "has a _temporary folder, so it is still being written or its writer failed",
          "_delta_log", "is a Delta table, which keeps deleted rows in its files. Export it first",
          ".hoodie", "is a Hudi table, which keeps old rows in its files. Export it first");

  private PartFiles() {}

  /** Returns the parts in the order of their names, in which part-2 comes before part-10. */
  static List<Part> in(Path folder) throws IOException {
    refuseIfInsideTable(folder.toRealPath());
    List<Part> parts = new ArrayList<>();
    collect(folder, Map.of(), parts);
    if (parts.isEmpty()) {
      throw new IOException("the folder holds no file with data");
    }
    return parts;
  }

  /** A partition has the faults of its table, whose log or mark lies in some folder above it. */
  private static void refuseIfInsideTable(Path folder) throws IOException {
    boolean isPartition = true;
    for (Path inner = folder; inner.getParent() != null; inner = inner.getParent()) {
      Path outer = inner.getParent();
      String name = inner.getFileName().toString();
      isPartition &= name.contains("=");
      for (String mark : OBSTACLES.keySet()) {
        // Any job may be writing somewhere above a folder that is no partition.
        if (Files.isDirectory(outer.resolve(mark)) && (isPartition || !mark.equals("_temporary"))) {
          throw new IOException("it is a part of " + outer + ", and that " + OBSTACLES.get(mark));
        }
      }
      if (name.equals("data") && isIceberg(outer)) {
        throw new IOException(
            "it is a part of an Iceberg table, which keeps deleted rows in its files. Export it"
                + " first");
      }
    }
  }

  private static boolean isIceberg(Path table) {
    String[] metadata = table.resolve("metadata").toFile().list();
    return metadata != null
        && Stream.of(metadata).anyMatch(name -> name.contains(".metadata.json"));
  }

  private static void collect(Path folder, Map<String, String> constants, List<Part> parts)
      throws IOException {
    List<Path> entries;
    try (Stream<Path> listing = Files.list(folder)) {
      entries =
          listing
              .sorted(
                  Comparator.comparing(PartFiles::padded).thenComparing(Comparator.naturalOrder()))
              .toList();
    }
    for (Path entry : entries) {
      String name = entry.getFileName().toString();
      if (OBSTACLES.containsKey(name)) {
        throw new IOException("it " + OBSTACLES.get(name));
      }
      if (name.startsWith(".") || (name.startsWith("_") && !name.contains("="))) {
        continue;
      }
      if (Files.isDirectory(entry)) {
        collect(entry, plus(constants, name), parts);
      } else if (Files.size(entry) > 0) {
        parts.add(new Part(entry, constants));
      } else if (name.matches(".*\\.(parquet|gz|xlsx)")) {
        // A task with no rows leaves an empty text file, but these formats are never empty.
        throw new IOException("its part " + Words.quote(name) + " is empty, and so damaged");
      }
    }
  }

  private static Map<String, String> plus(Map<String, String> constants, String folder)
      throws IOException {
    int sign = folder.indexOf('=');
    if (sign < 1 || constants.size() == MAX_DEPTH) {
      throw new IOException(
          "it holds the folder "
              + Words.quote(folder)
              + ", which is not a partition such as month=5");
    }
    Map<String, String> more = new LinkedHashMap<>(constants);
    String value = folder.substring(sign + 1);
    more.put(
        unescape(folder.substring(0, sign)),
        value.equals("__HIVE_DEFAULT_PARTITION__") ? "" : unescape(value));
    return more;
  }

  private static String unescape(String text) {
    return URLDecoder.decode(
        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
  }

  private static String padded(Path entry) {
    return DIGITS
        .matcher(entry.getFileName().toString())
        .replaceAll(run -> "0".repeat(Math.max(0, 20 - run.group().length())) + run.group());
  }
}
