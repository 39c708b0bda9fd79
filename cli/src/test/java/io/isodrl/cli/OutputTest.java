package io.isodrl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.isodrl.files.OutputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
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

  @Test
  void anOutputNeverOverwritesAnInput() throws IOException {
    Path input = Files.writeString(folder.resolve("in.csv"), "r\n1\n");
    for (Path alias :
        List.of(
            input,
            Files.createSymbolicLink(folder.resolve("soft"), input),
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
