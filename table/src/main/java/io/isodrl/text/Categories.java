package io.isodrl.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Makes a category of a cell, for files and Spark alike. Two cells are one category only if they
 * differ in nothing but spacing, or in how an accent is encoded.
 */
public final class Categories {
  private Categories() {}

  /** Returns a text's category, or null if it is blank. */
  public static @Nullable String of(String text) {
    String plain = Words.plain(text);
    return plain.isEmpty() ? null : plain;
  }

  /**
   * Returns the text of UTF-8. Other bytes are escaped, as in M%FCller, so that they stay apart.
   */
  public static String text(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    return isDecodedFrom(text, bytes, 0, bytes.length)
        ? text
        : URLEncoder.encode(new String(bytes, ISO_8859_1), ISO_8859_1);
  }

  /** Returns whether nothing was lost where some bytes were taken for UTF-8 and gave this text. */
  public static boolean isDecodedFrom(String text, byte[] bytes, int from, int length) {
    if (text.indexOf('\ufffd') < 0) {
      return true;
    }
    byte[] again = text.getBytes(UTF_8);
    return Arrays.equals(again, 0, again.length, bytes, from, from + length);
  }
}
