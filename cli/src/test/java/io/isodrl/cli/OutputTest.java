package io.isodrl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.isodrl.files.OutputFile;
import java.awt.image.BufferedImage;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputTest {
  @TempDir Path folder;

  @Test
  void keptTextCannotBecomeAFormula() {
    Run run =
        Run.of(
            "r,=id\n1,=1+1\n2,-3.5\n3,-2+3\n4, @x\n5,\"a;=b\"\n6,é\n",
            "project - --risk r --keep =id");
    assertThat(run.out().lines())
        .containsExactly(
            "row,fitted,'=id",
            "1,1.0,'=1+1",
            "2,2.0,-3.5",
            "3,3.0,'-2+3",
            "4,4.0,' @x",
            "5,5.0,\"a;=b\"",
            "6,6.0,é");
  }

  /** The shares are 1/2, 1/4 and 1/4, so the weights are 1/2, 1 and 2, and the bound is 2.25. */
  @Test
  void rowsWithMassesGetTheirShiftedMassesToo() throws IOException {
    Path out = folder.resolve("w.csv");
    String command = "bound - --risk r --gamma 2 --json --out";
    Run run = Run.of("r,odds\n0,6\n1,3\n4,3\n", command, out, "--weight=odds");
    assertThat(run.number("/results/0/worstCaseRisk")).isEqualTo(2.25);
    assertThat(Files.readAllLines(out))
        .containsExactly("row,weight,shifted_mass", "1,0.5,3.0", "2,1.0,3.0", "3,2.0,6.0");
    Run.of("r\n0\n1\n", command, out);
    assertThat(Files.readAllLines(out).get(0)).isEqualTo("row,weight");
    Run.of("r,m\n0,1\n1,2\n", "bound - --risk r --weight m --radius 0.1,0.2 --out", out);
    assertThat(Files.readAllLines(out).get(0))
        .isEqualTo("row,weight_0.1,weight_0.2,shifted_mass_0.1,shifted_mass_0.2");
  }

  /** Of the losses 0 and 1, the first gets 1/Γ and the second the rest of the mass. */
  @Test
  void severalGammasGetAResultAndAColumnEachBesideTheKeptColumns() throws IOException {
    Path out = folder.resolve("w.csv");
    String rows = "r,id,weight_4.0\n0,=a,7\n1,b,8\n";
    Run run = Run.of(rows, "bound - --risk r --gamma 4,2.0 --keep id,weight_4.0 --json --out", out);
    assertThat(run.json().findValuesAsText("gamma")).containsExactly("4.0", "2.0");
    assertThat(run.json().findValuesAsText("worstCaseRisk")).containsExactly("0.875", "0.75");
    assertThat(run.err()).isEmpty();
    assertThat(Files.readAllLines(out))
        .containsExactly(
            "row,weight_4.0,weight_2.0,id,weight_4.0_", "1,0.25,0.5,'=a,7", "2,1.75,1.5,b,8");
    assertThat(Run.of(rows, "bound - --risk r --gamma 1,5").err()).contains("1.5 is written");
    Run.of(rows, "stress - --risk r --gamma 1,5").isRefused("takes one --gamma");
    Run.of(rows, "bound - --risk r --gamma 2,x").isRefused("--gamma is \"2,x\"");
    Run.of(rows, "bound - --risk r --gamma 2 --keep id").isRefused("--keep goes with --out");
  }

  @Test
  void aPlotReachesTheLargestGammaWhereverItStands() throws IOException {
    Path alone = folder.resolve("alone.png");
    Path several = folder.resolve("several.png");
    Run.of("r\n0\n1\n", "bound - --risk r --cap 2 --gamma 4 --plot", alone);
    Run.of("r\n0\n1\n", "bound - --risk r --cap 2 --gamma 2,4,3 --plot", several);
    assertThat(several).hasSameBinaryContentAs(alone);
  }

  @Test
  void aWideProvenBoundNamesResamplingAndTheAdviceNarrowsIt() {
    String rows = "0,1\n0,2\n1,2\n0,3\n";
    String command = "bound - --risk r --by s --gamma 2 --confidence 0.95 --json";
    String few = "r,s\n" + rows.repeat(25);
    Run proven = Run.of(few, command);
    assertThat(proven.err()).contains("Add --resample --range 0,1 for");
    assertThat(Run.of(few, command + " --range 0,2").err()).contains("Add --resample for");
    Run advised = Run.of(few, command + " --resample --range 0,1");
    assertThat(advised.err()).isEmpty();
    String bound = "/results/0/upperConfidenceBound";
    assertThat(advised.number(bound)).isLessThan(proven.number(bound));
    assertThat(Run.of("r,s\n" + rows.repeat(5000), command).err()).isEmpty();
  }

  @Test
  void aPlotGainsALineOfAThirdColourForAConfidenceBound() throws IOException {
    assertThat(greenPixels()).isZero();
    assertThat(greenPixels("--confidence=0.9")).isGreaterThan(300);
    assertThat(greenPixels("--confidence=0.9", "--resample")).isGreaterThan(300);
  }

  private long greenPixels(String... options) throws IOException {
    Path file = folder.resolve("plot.png");
    String rows = "r,s\n" + "0,1\n0,2\n1,2\n0,3\n".repeat(50);
    Object[] words = Stream.concat(Stream.of(file), Stream.of(options)).toArray();
    assertThat(Run.of(rows, "bound - --risk r --by s --radius 0.2 --plot", words).code()).isZero();
    BufferedImage plot = ImageIO.read(file.toFile());
    int[] pixels = plot.getRGB(0, 0, plot.getWidth(), plot.getHeight(), null, 0, plot.getWidth());
    return IntStream.of(pixels).filter(pixel -> pixel == 0xff009e73).count();
  }

  @Test
  void theSystemsEmptyDeviceTakesOutput() {
    String device = OS.WINDOWS.isCurrentOs() ? "nul" : "/dev/null";
    assertThat(Run.of("r\n1\n", "project - --risk r --out", device).code()).isZero();
  }

  @Test
  @EnabledOnOs(OS.WINDOWS)
  void aFileThatIsOpenElsewhereIsKeptAndTheMessageSaysToCloseIt() throws IOException {
    Path open = Files.writeString(folder.resolve("open.csv"), "old");
    try (InputStream holder = new FileInputStream(open.toFile())) {
      assertThat(Run.of("r\n1\n", "project - --risk r --out", open).err()).contains("close it");
      assertThat(holder).hasContent("old");
    }
    assertThat(folder.toFile().list()).containsExactly("open.csv");
  }

  @Test
  void anOutputNeverOverwritesAnInput() throws IOException {
    Path input = Files.writeString(folder.resolve("in.csv"), "r\n1\n");
    for (Path alias :
        List.of(
            input,
            // Windows lets few users make a symbolic link, and has another alias in the case.
            OS.WINDOWS.isCurrentOs()
                ? folder.resolve("IN.CSV")
                : Files.createSymbolicLink(folder.resolve("soft"), input),
            Files.createLink(folder.resolve("hard"), input))) {
      Run.of("", "bound --risk r --gamma 2", input, "--out", alias).isRefused("also an input");
    }
    assertThat(input).hasContent("r\n1\n");
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path old = Files.writeString(folder.resolve("out.csv"), "old");
    OutputFile file = OutputFile.of(old, List.of());
    assertThatThrownBy(
            () ->
                file.write(
                    out -> {
                      out.write(new byte[100_000]);
                      throw new IOException("disk full");
                    }))
        .hasMessageContaining("disk full");
    assertThat(old).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("out.csv");
  }
}
