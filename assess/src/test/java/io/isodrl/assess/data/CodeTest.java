package io.isodrl.assess.data;

import static org.assertj.core.api.Assertions.assertThat;

import io.isodrl.assess.Assessment.Severity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ResourceBundle;
import org.junit.jupiter.api.Test;

class CodeTest {
  private static final ResourceBundle ENGLISH =
      ResourceBundle.getBundle("io.isodrl.assess.data.findings");

  @Test
  void theManualListsEveryCode() throws IOException {
    String manual = Files.readString(Path.of("../docs/assess.md"));
    assertThat(ENGLISH.keySet())
        .hasSameSizeAs(Code.values())
        .allSatisfy(key -> assertThat(manual).contains("`" + key.replaceFirst("\\..*", "") + "`"));
  }

  @Test
  void aUsersTextIsNotTakenForABlank() {
    assertThat(
            Code.NEW_PREDICTION.about("{figure}", Severity.NOTE, List.of("$1", "{names}")).text())
        .startsWith("\"{figure}\" predicts \"$1\" and \"{names}\",");
  }
}
