package io.isodrl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Small pairs of tables that each stand for a kind of fault. Right values are scikit-learn's or the
 * generator's.
 */
class AssessCasesTest {
  private static Run assess(String name, String options) {
    return Run.of(
        "",
        "assess --json " + options + " --source",
        Csv.field(name + "-source.csv"),
        "--target",
        Csv.field(name + "-target.csv"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "named-column|--probabilities >50K|/sourceRisk|0.2|",
        "ties|--probabilities p_0,p_1|/sourceRisk|0.2067|",
        "ties|--probabilities p_1,p_0|/metrics/recall/source|0.1587|",
        "ties|--probabilities p_0|/sourceRisk|0.2067|",
        "new-class|--prediction pred|/observed/risk|0.3167|refuted new-class",
        "just-over-one|--probabilities p|/sourceRisk|0.2|",
        "one-vs-rest|--probabilities p_a,p_b,p_c|/sourceRisk|0.19|unscaled-probabilities",
        "class-codes|--prediction pred --categories y,pred|/sourceRisk|0.26|"
      })
  void aClassifierIsReadAsItsMakersWould(
      String name, String options, String field, double right, String code) {
    Run run = assess(name, "--label y " + options);
    assertThat(run.number(field)).isCloseTo(right, within(5e-5));
    // These small tables are shifted too, and whether that counts as little overlap turns on the
    // seed. Where it does, the probabilities are taken on trust there.
    List<String> codes = new ArrayList<>(run.json().get("findings").findValuesAsText("code"));
    if (codes.remove("little-overlap")) {
      codes.remove("probabilities-trusted");
    }
    assertThat(codes).isEqualTo(code == null ? List.of() : List.of(code.split(" ", -1)));
  }

  @ParameterizedTest
  @CsvSource({
    "numeric-codes, --risk loss, 1.937",
    "numeric-codes, --risk loss --categories store, 1.937",
    "many-categories, --risk miss, 0.194"
  })
  void theRangeHoldsTheTruthAmongManyCategories(String name, String options, double truth) {
    Run run = assess(name, options);
    assertThat(run.number("/lowerBound")).isBetween(0.8 * truth, truth);
    assertThat(run.number("/upperBound")).isBetween(truth, 1.15 * truth);
  }

  @Test
  void repeatedRowsCountOnce() {
    Run run = assess("repeated-rows", "--label y --probabilities p");
    assertThat(run.number("/upperBound")).isCloseTo(0.22, within(0.02));
    assertThat(run.json().at("/findings/0/code").asText()).isEqualTo("repeated-rows");
  }

  @Test
  void withNoPositivesTheirMetricsAreUnknown() {
    JsonNode metrics = assess("no-positives", "--label y --prediction pred").json().get("metrics");
    for (String name : new String[] {"precision", "recall", "f1"}) {
      assertThat(metrics.get(name)).hasSize(2).allMatch(JsonNode::isNull);
    }
  }
}
