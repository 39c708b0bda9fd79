package io.isodrl.stress;

import io.isodrl.text.Words;
import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a fact as a person types it. */
final class FactSyntax {
  /** Longer text is no fact, and could keep a pattern busy. */
  private static final int MAX_LENGTH = 1000;

  private static final String NUMBER = "[-+]?(?:\\d+(?:\\.\\d+)?|\\.\\d+)(?:[eE][-+]?\\d{1,3})?";
  private static final String AMOUNT = "(" + NUMBER + ") ?(%)?";

  /** The subject runs to the last bracket, so a column's name may have brackets of its own. */
  private static final Pattern FACT =
      Pattern.compile(
          "((mean|share) ?\\((.+)\\)) ?([-+*]?=) ?"
              + AMOUNT
              + "(?: ?\\.\\.(?!\\.) ?"
              + AMOUNT
              + ")?",
          Pattern.CASE_INSENSITIVE);

  private static final Pattern TEST =
      Pattern.compile("(\"[^\"]+\" ?|'[^']+' ?|[^=<>]+?)(==(?=.)|!=|>=|<=|=|>|<)(.+)");

  private FactSyntax() {}

  static boolean isNumber(String text) {
    return text.matches(NUMBER);
  }

  static Fact parse(String typed) {
    // A word processor or a web page has its own minus sign and spaces.
    String text = Words.plain(typed).replace('−', '-');
    Matcher fact = FACT.matcher(text.length() > MAX_LENGTH ? "" : text);
    if (!fact.matches()) {
      throw unreadable(text);
    }
    Subject subject = subject(text, fact.group(2), fact.group(3).strip());
    String operator = fact.group(4);
    boolean isRange = fact.group(7) != null;
    boolean inPercent = fact.group(isRange ? 8 : 6) != null;
    if ((inPercent && !(subject.isShare() && operator.equals("=")))
        || (fact.group(6) != null && !inPercent)) {
      throw Fact.refuse(
          text,
          "a percent sign goes only with a share and =. For a tenth more, write *= 1.1, and for"
              + " ten points of a share, += 0.1");
    }
    double first = amount(fact.group(5), inPercent);
    double second = isRange ? amount(fact.group(7), inPercent) : first;
    if (!Double.isFinite(first) || !Double.isFinite(second) || first > second) {
      throw Fact.refuse(text, "its numbers must be finite, and the lower one first");
    }
    if (subject.isShare() && operator.equals("=") && (first < 0 || second > 1)) {
      throw Fact.refuse(text, "a share lies between 0 and 1. Write 20% as 0.2, or with its sign");
    }
    return new Fact(text, fact.group(1), subject, new Fact.Change(operator, first, second), null);
  }

  private static double amount(@Nullable String digits, boolean inPercent) {
    return new BigDecimal(digits).scaleByPowerOfTen(inPercent ? -2 : 0).doubleValue();
  }

  private static Subject subject(String text, String function, String inside) {
    if (function.equalsIgnoreCase("mean")) {
      return new Subject(unquote(inside), "", "");
    }
    Matcher test = TEST.matcher(inside);
    if (!test.matches()) {
      throw unreadable(text);
    }
    return new Subject(
        unquote(test.group(1)), test.group(2).replace("==", "="), unquote(test.group(3)));
  }

  private static String unquote(String text) {
    return text.strip().replaceFirst("^([\"'])(.+)\\1$", "$2");
  }

  private static IllegalArgumentException unreadable(String text) {
    return Fact.refuse(
        text,
        "it cannot be read. Write it like 'mean(age) += 3', 'share(region=North) *= 1.5' or"
            + " 'share(age>65) = 0.2..0.3'");
  }
}
