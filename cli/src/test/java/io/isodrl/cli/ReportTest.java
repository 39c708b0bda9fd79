package io.isodrl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private static final String MARKUP = "<img src=x onerror=document.title=1>";

  @TempDir Path folder;

  private Path report(int groups, String padding) {
    String header = "<b>x</b>,kind,risk";
    Path source =
        Csv.write(folder.resolve("&lt;old.csv"), header, 200, i -> i % 10 + ",a," + i % 10 / 9.0);
    Path target =
        Csv.write(
            folder.resolve("new.csv"),
            header + ",g",
            400,
            i ->
                Math.max(i % 10, i % 9 + 1)
                    + ","
                    + (i < 20 ? "</li><script>1</script>" + padding : "a")
                    + ",,"
                    + MARKUP
                    + i % groups
                    + padding);
    Path page = folder.resolve("report.html");
    Run run =
        Run.of(
            "",
            "assess --risk risk --group g --source",
            source,
            "--target",
            target,
            "--report",
            page);
    assertThat(run.code()).as(run.err()).isZero();
    return page;
  }

  private Document inChromium(Path page) throws IOException, InterruptedException {
    Optional<Path> browser =
        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
            .map(place -> Path.of(place, "chromium"))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(browser.isPresent(), "chromium is not on the path");
    List<String> command =
        new ArrayList<>(
            List.of(
                browser.get().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir="
                    + Files.createTempDirectory(Path.of("target"), "browser").toAbsolutePath(),
                "--dump-dom",
                page.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    File dump = folder.resolve("dom.html").toFile();
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(dump)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    return Jsoup.parse(dump);
  }

  @Test
  void aBrowserShowsEveryPartAndUsersTextStaysText() throws IOException, InterruptedException {
    Document page = inChromium(report(2, ""));
    assertThat(page.title()).isEqualTo("The model on new.csv");
    assertThat(page.select("h1").text()).contains("at most", "It was 0.5.");
    assertThat(page.select("#groups td:first-child").eachText())
        .containsExactly(MARKUP + 0, MARKUP + 1);
    assertThat(page.select("#drivers td:first-child").eachText()).contains("<b>x</b>");
    assertThat(page.select("#warnings").text()).contains("</li><script>1</script>");
    assertThat(page.select("#score").text()).contains("&lt;old.csv");
    assertThat(page.select("#ranges .band")).hasSize(1);
    assertThat(page.select("#next").text()).contains("--ask 100");
    assertThat(page.select("#assumptions li")).isNotEmpty();
    assertThat(
            page.select("#score .old, #score .new, #score .fit, #radius .any, #radius .fit")
                .eachAttr("d"))
        .hasSize(5)
        .allMatch(path -> path.matches("M[\\d .MLHVZ]{20,}"));
    assertThat(page.select("script, img, link, [src], [href]")).isEmpty();
  }

  @Test
  void manyGroupsWithLongNamesKeepThePageSmall() throws IOException {
    Path page = report(200, "&".repeat(500));
    assertThat(Files.size(page)).isLessThan(500_000);
    assertThat(Jsoup.parse(page).select("#groups").text()).contains("Not shown: 80 groups");
  }
}
