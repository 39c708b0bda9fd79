package io.isodrl.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.isodrl.cli.command.ShellWords;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WindowsArgumentsTest {
  /** In each text, a slash stands for a backslash and an apostrophe for a quote. */
  private static void assertSplits(String line, String... words) {
    assertThat(WindowsArguments.split(line.replace('/', '\\').replace('\'', '"')))
        .extracting(word -> word.replace('\\', '/').replace('"', '\''))
        .containsExactly(words);
  }

  @Test
  void quotesAndBackslashesFollowMicrosoftsRules() {
    assertSplits("'a b c' d\te ", "a b c", "d", "e");
    assertSplits("'ab/'c' '//' d", "ab'c", "/", "d");
    assertSplits("a///b d'e f'g h", "a///b", "de fg", "h");
    assertSplits("a///'b c d", "a/'b", "c", "d");
    assertSplits("a////'b c' d e", "a//b c", "d", "e");
    assertSplits("a'b'' c d", "ab' c d");
    assertSplits(" '' --out=结果.csv", "", "--out=结果.csv");
    assertSplits("  ");
  }

  @Test
  void onlyWildcardsThatWereTypedOutsideQuotesAreExpanded(@TempDir Path folder) throws IOException {
    for (String name : List.of("b[1].sketch", "a[1].sketch", "ab.csv")) {
      Files.createFile(folder.resolve(name));
    }
    String in = folder + File.separator;
    String quoted = ShellWords.quoted(in, true);
    assertThat(WindowsArguments.split(quoted + "*[1].sketch"))
        .containsExactly(in + "a[1].sketch", in + "b[1].sketch");
    assertThat(WindowsArguments.split(quoted + "??.csv")).containsExactly(in + "ab.csv");
    assertThat(WindowsArguments.split(quoted + "结果.csv")).containsExactly(in + "结果.csv");
    assertThat(WindowsArguments.split('"' + in + "??.csv\"")).containsExactly(in + "??.csv");
    assertThat(WindowsArguments.split("mean(x)*=2 no/such/*"))
        .containsExactly("mean(x)*=2", "no/such/*");
  }

  @Provide
  Arbitrary<List<String>> words() {
    return Arbitraries.strings().withChars("\\\" %*<&^é'").ofMaxLength(6).list().ofMaxSize(3);
  }

  @Property(seed = "1")
  void quotedAdviceComesBackAsItWasAndThePromptSeesNoOperator(@ForAll("words") List<String> words) {
    String line = words.stream().map(word -> ShellWords.quoted(word, true)).collect(joining(" "));
    assertThat(line.replaceAll("\"[^\"%]*\"", "")).matches("( |\\^%)*");
    // The prompt drops a caret outside quotes.
    assertThat(WindowsArguments.split(line.replace("^%", "%"))).containsExactlyElementsOf(words);
  }
}
