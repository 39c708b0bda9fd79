package io.isodrl.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;

/**
 * This library's objects as arrays of bytes, which is how they are shuffled, stored, broadcast and
 * collected. Spark does all four with the cluster's {@code spark.serializer}, and Kryo cannot take
 * a record apart, nor any unregistered class where registration is required. Closures need none of
 * this, since they always go by Java's serialization.
 */
final class Serialized {
  private Serialized() {}

  static byte[] bytesOf(Serializable value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static <T extends Serializable> T read(byte[] bytes, Class<T> type) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return type.cast(in.readObject());
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(
          "the driver and the executors must have the same version of isodrl", e);
    }
  }

  /** Merges one or more values in a tree, and brings the result to the driver. */
  static <T extends Serializable> T reduce(
      JavaRDD<T> values, Class<T> type, Function2<T, T, T> merge) {
    return read(
        values
            .map(Serialized::bytesOf)
            .treeReduce((a, b) -> bytesOf(merge.call(read(a, type), read(b, type)))),
        type);
  }
}
