package io.isodrl.assess.labels;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The text that ties a row of a file of labels to its target row and to its chance. It is a stored
 * format, which docs/formats.md specifies, so nothing here may change within a version.
 *
 * @param request what all the rows of one file share
 * @param content the digests of the target row, from {@link RowContent}
 * @param check the digest of those, the row's number and its chance
 */
record RowKey(Request request, String content, String check) {
  /** Letters and digits, which no spreadsheet takes for anything but text after a first letter. */
  private static final int RADIX = 36;

  private static final int CHECK = 4;

  /** A spreadsheet keeps this many digits even when it shows a number as 1.23E-05. */
  private static final MathContext CHANCE_DIGITS = new MathContext(3);

  /** A chance that has been through binary arithmetic, even as a float32, is the same to these. */
  private static final MathContext COMPARED_DIGITS = new MathContext(6);

  private static final Pattern VERSION = Pattern.compile("k([2-9]|[1-9]\\d+)-.*");
  private static final Pattern FORM =
      Pattern.compile(
          "k1-(N)-(N)-(N)-([0-9a-z]{%d})([0-9a-z]{%d})"
              .formatted(RowContent.LENGTH, CHECK)
              .replace("N", "[0-9a-z]{1,6}"));

  /**
   * The counts of one request for labels.
   *
   * @param asked the rows that were drawn
   * @param candidates the rows that they were drawn from, which had no label
   * @param rows all the target's rows
   */
  record Request(long asked, long candidates, long rows) {}

  /** Returns a chance as it is written. */
  static double rounded(double chance) {
    return new BigDecimal(chance).round(CHANCE_DIGITS).doubleValue();
  }

  /** Returns the key of a row, which is counted from 1. */
  static RowKey of(Request request, String content, long row, double chance) {
    String spelled =
        new BigDecimal(chance).round(COMPARED_DIGITS).stripTrailingZeros().toPlainString();
    String before = new RowKey(request, content, "").toString();
    return new RowKey(request, content, digest(before + "\n" + row + "\n" + spelled, CHECK));
  }

  static Optional<RowKey> parse(String text) {
    Matcher parts = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      return Optional.empty();
    }
    Request request =
        new Request(
            Long.parseLong(parts.group(1), RADIX),
            Long.parseLong(parts.group(2), RADIX),
            Long.parseLong(parts.group(3), RADIX));
    return Optional.of(new RowKey(request, parts.group(4), parts.group(5)));
  }

  static boolean isOfLaterVersion(String text) {
    return VERSION.matcher(text).matches();
  }

  /** Returns whether this key was made for a row's number and chance. */
  boolean fits(long row, double chance) {
    return chance > 0 && chance <= 1 && equals(of(request, content, row, chance));
  }

  /** Returns the last digits, in base 36, of a text's SHA-256. */
  static String digest(String text, int digits) {
    try {
      byte[] hash = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      String all = "0".repeat(digits) + new BigInteger(1, hash).toString(RADIX);
      return all.substring(all.length() - digits);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  @Override
  public String toString() {
    return String.join(
        "-",
        "k1",
        Long.toString(request.asked, RADIX),
        Long.toString(request.candidates, RADIX),
        Long.toString(request.rows, RADIX),
        content + check);
  }
}
