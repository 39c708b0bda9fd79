package io.isodrl.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Groups, bins and tied categories. */
class OrdersTest {
  private static final String REGIONS = "r,age,region\n4,30,N\n2,50,S\n8,40,N\n0,60,S\n";
  private static final String GRADES = "r,grade\n1,A\n5,B\n4,C\n";

  @TempDir Path folder;

  @Test
  void anOrderOfAnyKindHoldsWithinGroups() throws IOException {
    String project = "project - --risk r --within region";
    assertThat(Run.of(REGIONS, project + " --by age").column(1)).containsExactly(4, 1, 8, 1);
    assertThat(Run.of(REGIONS, project + " --by age:desc").column(1)).containsExactly(6, 2, 6, 0);
    assertThat(Run.of(REGIONS, project + " --by age,r").column(1)).containsExactly(4, 2, 8, 0);
    assertThat(Run.of(REGIONS, project + " --by-row asc").column(1)).containsExactly(4, 1, 8, 1);
    Path path = Files.writeString(folder.resolve("edges.csv"), "from,to\n1,2\n2,3\n3,4\n");
    assertThat(Run.of(REGIONS, project + " --edges", path).column(1)).containsExactly(4, 1, 8, 1);
    assertThat(Run.of(REGIONS, project).column(1)).containsExactly(6, 1, 6, 1);
  }

  @ParameterizedTest
  @CsvSource({
    "7, 007",
    "1.1, 1.10",
    "NA, EU",
    "9007199254740992, 9007199254740993",
    "09:00-17:00, 08:00-18:00",
    "2024-01-01, unknown",
    "true, false"
  })
  void groupsThatAreWrittenDifferentlyNeverMerge(String one, String other) {
    String text = REGIONS.replace(",N\n", "," + one + "\n").replace(",S\n", "," + other + "\n");
    Run run = Run.of(text, "project - --risk r --within region");
    assertThat(run.column(1)).containsExactly(6, 1, 6, 1);
    assertThat(run.err()).isEmpty();
  }

  @Test
  void aRowWithoutAGroupIsRefusedOrSkipped() {
    String text = REGIONS + "9,70,\n";
    Run.of(text, "project - --risk r --within region")
        .isRefused("row 5", "region", "--skip-incomplete");
    assertThat(Run.of(text, "project - --risk r --within region --skip-incomplete").column(1))
        .containsExactly(6, 1, 6, 1);
  }

  @Test
  void aFitWithinGroupsIsNotSaved() {
    Path fit = folder.resolve("model.fit");
    Run.of(REGIONS, "project - --risk r --by age --within region --save", fit)
        .isRefused("a saved fit has no groups");
    assertThat(fit).doesNotExist();
  }

  @Test
  void aCoarsenedFitIsSavedAndPredictsFromRawColumns() {
    Path fit = folder.resolve("model.fit");
    String rows = "r,x,z\n1,1,1\n3,2,2\n4,3,30\n8,4,40\n";
    Path out = folder.resolve("out.csv");
    assertThat(
            Run.of(rows, "project - --risk r --by x,z --coarsen 2 --save", fit, "--out", out)
                .code())
        .isZero();
    assertThat(Run.of("x,z\n2.9,99\n3,30\n0,0\n9,29\n", "predict", fit, "-").column(1))
        .containsExactly(2, 6, 2, 2);
    assertThat(Run.of(rows, "project - --risk r --by-row asc --coarsen 2").column(1))
        .containsExactly(2, 2, 6, 6);
    Run.of(rows, "project - --risk r --by x --coarsen 1").isRefused("at least two bins");
    Run.of(rows, "project - --risk r --coarsen 2").isRefused("needs --by");
  }

  @Test
  void tiedCategoriesShareAValueInAFitItsPredictionsAndASketch() {
    assertThat(Run.of(GRADES, "project - --risk r --by grade:A=B<C").column(1))
        .containsExactly(3, 3, 4);
    assertThat(Run.of(GRADES, "project - --risk r --by", "grade:C < B = A:desc").column(1))
        .containsExactly(3, 3, 4);
    assertThat(Run.of(GRADES, "project - --risk r --by grade:A=B=C").column(1))
        .containsOnly(10.0 / 3);
    assertThat(
            Run.of(GRADES.replace("B", "<1H"), "project - --risk r --by grade:A=<1H<C").column(1))
        .containsExactly(3, 3, 4);
    Path fit = folder.resolve("model.fit");
    Run.of(GRADES, "project - --risk r --by grade:A=B<C --save", fit);
    assertThat(Run.of("grade\nB\nC\nA\n", "predict --interpolate", fit, "-").column(1))
        .containsExactly(3, 4, 3);
    Path sketch = folder.resolve("grades.sketch");
    Run.of(GRADES, "sketch - --risk r --by grade:A=B<C --out", sketch);
    assertThat(Run.of("", "bound --bounds 0,3 --json", sketch).number("/results/0/worstCaseRisk"))
        .isCloseTo(4, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"<=50K, >50K", "x=1, x=2", "x=1, y>=2", "a=, a==b"})
  void aCategoryMayStillHoldAnEqualsSign(String low, String high) {
    String text = "r,c\n3," + high + "\n1," + low + "\n";
    assertThat(Run.of(text, "project - --risk r --by", "c:" + low + "<" + high).column(1))
        .containsExactly(3, 1);
  }

  @Test
  void assessTiesCategoriesToo() {
    String header = "grade,merged,guess,y";
    String[] cells = {"A,AB,0,1", "B,AB,0,5", "C,C,0,4"};
    Path source = Csv.write(folder.resolve("old.csv"), header, 300, i -> cells[i % 3]);
    Path target =
        Csv.write(
            folder.resolve("new.csv"),
            "grade,merged,guess",
            300,
            i -> cells[Math.min(2, i % 5)].replaceFirst(",\\d$", ""));
    String assess =
        "assess --label y --prediction guess --loss abs --json --source "
            + source
            + " --target "
            + target;
    assertThat(Run.of("", assess + " --ignore merged --by grade:A=B<C").number("/upperBound"))
        .isCloseTo(
            Run.of("", assess + " --ignore grade --by merged:AB<C").number("/upperBound"),
            within(1e-12));
    Run.of("", assess + " --by grade:A=B<C --group grade").isRefused("--group keeps apart");
  }

  private static String noisy(double signal) {
    SplittableRandom random = new SplittableRandom(1);
    return IntStream.range(0, 3000)
        .mapToObj(i -> random.doubles(3).toArray())
        .map(x -> (signal * x[0] + random.nextGaussian()) + "," + x[0] + "," + x[1] + "," + x[2])
        .collect(joining("\n", "r,a,b,c\n", "\n"));
  }

  @Test
  void boundSuggestsBinsForAnOrderThatFitsNoiseAndTheAdviceWorks() {
    String bound = "bound - --risk r --gamma 2 --json --by a,b,c";
    Run fine = Run.of(noisy(0.3), bound);
    Matcher advice =
        Pattern.compile("shuffled losses .* pass (--coarsen \\d+)").matcher(fine.err());
    assertThat(advice.find()).as(fine.err()).isTrue();
    Run coarse = Run.of(noisy(0.3), bound + " " + advice.group(1));
    assertThat(coarse.err()).isEmpty();
    // The top third of a uniform column gains a weight of 1.5, and lies a third above the mean.
    double truth = 0.3 * 1.5 / 3 / 3;
    assertThat(Math.abs(coarse.number("/results/0/excessRisk") - truth))
        .isLessThan((fine.number("/results/0/excessRisk") - truth) / 2);
    assertThat(Run.of(noisy(10), bound).err()).isEmpty();
    assertThat(Run.of(noisy(0), "bound - --risk r --gamma 2 --by a").err()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--gamma 2 --within ocean_proximity",
        "--radius 0.1 --within ocean_proximity --by housing_median_age",
        "--gamma 2 --by median_income,housing_median_age,population:desc --coarsen 8"
      })
  void theHousingTableGivesTheAnswersOfOrTools(String options) {
    Path file = Path.of(System.getProperty("isodrl.data", ""), "california-housing.csv");
    assumeTrue(Files.exists(file), "isodrl.data does not name a folder with the housing table");
    String bound = "bound --risk median_house_value --json " + options;
    assertThat(Run.of("", bound, file).number("/results/0/worstCaseRisk"))
        .isCloseTo(
            Run.of("", bound + " --backend ortools", file).number("/results/0/worstCaseRisk"),
            within(1e-3));
  }
}
