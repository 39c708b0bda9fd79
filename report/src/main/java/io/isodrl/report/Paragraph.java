package io.isodrl.report;

import java.io.PrintWriter;

/** Breaks a text into lines for a terminal. */
final class Paragraph {
  private static final int WIDTH = 100;

  private Paragraph() {}

  /** Breaks lines between words, but never inside a quoted name or after a flag. */
  static void print(PrintWriter out, String bullet, String text) {
    String lead = bullet;
    int start = 0;
    int lastBreak = -1;
    boolean quoted = false;
    for (int at = 0; at < text.length(); at++) {
      quoted ^= text.charAt(at) == '"';
      lastBreak =
          text.charAt(at) == ' '
                  && !quoted
                  && !text.startsWith("--", text.lastIndexOf(' ', at - 1) + 1)
              ? at
              : lastBreak;
      if (lead.length() + at - start >= WIDTH && lastBreak > start) {
        out.println(lead + text.substring(start, lastBreak));
        lead = " ".repeat(bullet.length());
        start = lastBreak + 1;
      }
    }
    out.println(lead + text.substring(start));
  }
}
