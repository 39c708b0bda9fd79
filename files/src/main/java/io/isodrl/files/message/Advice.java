package io.isodrl.files.message;

import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Names an option in a message, before it is known what the caller calls it. The name stands
 * between two control characters, which no quoted text can hold, until {@link #spell} replaces it.
 */
public final class Advice {
  private static final Pattern OPTION = Pattern.compile("\001([^\002]*)\002");

  private Advice() {}

  /** Stands for an option and any value, such as "decimal comma". */
  public static String option(String option) {
    return "\001" + option + "\002";
  }

  /** Returns a message with each option under the caller's name for it. */
  public static String spell(String message, UnaryOperator<String> names) {
    return OPTION
        .matcher(message)
        .replaceAll(found -> Matcher.quoteReplacement(names.apply(found.group(1))));
  }
}
