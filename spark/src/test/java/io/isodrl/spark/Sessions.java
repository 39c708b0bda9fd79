package io.isodrl.spark;

import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.SparkSession;

final class Sessions {
  private Sessions() {}

  static List<String> serializers() {
    return List.of("JavaSerializer", "KryoSerializer");
  }

  /** Kryo is set as strictly as a cluster can have it: known classes only, and a small buffer. */
  static SparkSession.Builder onLoopback(String master, String serializer) {
    return SparkSession.builder()
        .master(master)
        .config("spark.serializer", "org.apache.spark.serializer." + serializer)
        .config("spark.kryo.registrationRequired", true)
        .config("spark.kryoserializer.buffer.max", "1m")
        .config("spark.ui.enabled", false)
        .config("spark.sql.shuffle.partitions", 4)
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config(
            "spark.sql.warehouse.dir", Path.of("target", "warehouse").toAbsolutePath().toString());
  }
}
