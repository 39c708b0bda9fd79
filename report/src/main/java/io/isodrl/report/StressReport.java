package io.isodrl.report;

import static java.util.Objects.requireNonNull;

import io.isodrl.stress.StressResult;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A {@link StressResult} in words: what the scenario can do, who causes it, and what is assumed. It
 * is immutable and safe to share: each {@code with} method returns another.
 *
 * <p>The wording is for people, and may change. A program should read the result itself.
 *
 * @since 0.4.0
 */
public final class StressReport {
  private final StressWords words;

  private StressReport(StressWords words) {
    this.words = words;
  }

  /** Returns the report of a stress test. It finds the shift of each measure's worst end. */
  public static StressReport of(StressResult result) {
    return new StressReport(
        new StressWords(result, StressWarnings.of(result), List.of(), Optional.empty()));
  }

  /** Adds a sentence of the caller's to the page, such as what was assumed in reading a file. */
  public StressReport withNote(String text) {
    List<String> notes =
        Stream.concat(words.notes().stream(), Stream.of(requireNonNull(text, "text"))).toList();
    return new StressReport(new StressWords(words.result(), words.warnings(), notes, words.gate()));
  }

  /**
   * Says whether the first measure stays within a limit, and draws that.
   *
   * @throws IllegalArgumentException as {@link StressResult#failure}
   */
  public StressReport withGate(double limit) {
    StressWords.Gate gate = new StressWords.Gate(limit, words.result().failure(limit));
    return new StressReport(
        new StressWords(words.result(), words.warnings(), words.notes(), Optional.of(gate)));
  }

  /** Returns the scenario and the first ranges, in a sentence or two. */
  public String headline() {
    return words.headline();
  }

  /** Returns the reasons not to lean on the ranges, such as an end that rests on a few rows. */
  public List<String> warnings() {
    return words.warnings();
  }

  /** Returns the whole answer, in lines of about 100 characters. */
  public String text() {
    StringWriter text = new StringWriter();
    new StressText(words, new PrintWriter(text)).print();
    return text.toString();
  }

  /**
   * Returns the answer with its charts, as one page that needs no network and runs no script. Save
   * it as UTF-8. It shows how the ranges grow if the test was {@linkplain
   * io.isodrl.stress.StressTest#withGrowth asked for that}.
   */
  public String html() {
    return new StressPage(words).html();
  }

  @Override
  public String toString() {
    return headline();
  }
}
