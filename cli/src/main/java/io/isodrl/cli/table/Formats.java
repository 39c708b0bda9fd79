package io.isodrl.cli.table;

import io.isodrl.cli.table.csv.CsvSource;
import io.isodrl.cli.table.source.ByteSource;
import io.isodrl.cli.table.source.ReadOptions;
import io.isodrl.cli.table.source.TableSource;
import io.isodrl.cli.table.source.TextSource;
import io.isodrl.cli.terminal.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** Opens a file as the format that its content shows it to be. */
record Formats(List<String> wanted, ReadOptions options, Terminal terminal) {
  TableSource open(String file, String name) throws IOException {
    InputStream bytes = ByteSource.open(file, terminal);
    try {
      return new CsvSource(name, new TextSource(bytes, options.encoding), wanted, options);
    } catch (IOException | RuntimeException e) {
      bytes.close();
      throw e;
    }
  }
}
