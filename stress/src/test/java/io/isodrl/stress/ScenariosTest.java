package io.isodrl.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.isodrl.solver.Divergence;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** 36 problems that Clarabel solved as conic programmes, with the order written out. */
class ScenariosTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final List<String> MEASURES = List.of("mean", "ratio", "p80", "es75");

  @TestFactory
  Stream<DynamicTest> everyAnswerMatches() throws IOException {
    try (InputStream in = ScenariosTest.class.getResourceAsStream("scenarios.jsonl")) {
      List<JsonNode> cases = JSON.readerFor(JsonNode.class).<JsonNode>readValues(in).readAll();
      assertThat(cases).hasSize(36);
      return Stream.of(Solvers.fastest(), Solvers.named("java"))
          .flatMap(
              solver ->
                  cases.stream()
                      .map(c -> dynamicTest(solver + " " + c.get("name"), () -> check(solver, c))));
    }
  }

  private static void check(Solver solver, JsonNode scenario) {
    Problem problem = read(scenario);
    JsonNode answers = scenario.get("answers");
    double range = Problem.range(problem.risks);
    StressTest test = problem.test(solver);
    if (answers.get("feasible").asBoolean()) {
      StressResult result = test.run(problem.measures());
      for (int m = 0; m < MEASURES.size(); m++) {
        JsonNode ends = answers.get(MEASURES.get(m));
        Range found = result.ranges().get(m);
        assertThat(found.highest().value())
            .as(MEASURES.get(m))
            .isCloseTo(ends.get(1).asDouble(), within(2e-7 * range));
        assertThat(found.lowest().isEmpty()).isEqualTo(ends.get(0).isNull());
        found
            .lowest()
            .ifPresent(
                end ->
                    assertThat(end.value())
                        .isCloseTo(ends.get(0).asDouble(), within(2e-7 * range)));
      }
      problem.assertAttained(result);
    } else {
      assertThatThrownBy(() -> test.run(problem.measures())).isInstanceOf(UnmetFacts.class);
    }
    StressResult unlimited = test.withSet(UncertaintySet.kl(10)).run(problem.measures()[0]);
    assertThat(unlimited.leastRadius())
        .isCloseTo(answers.at("/least/radius").asDouble(), within(1e-7));
    assertThat(unlimited.ranges().get(0).atLeastShift())
        .isCloseTo(answers.at("/least/mean").asDouble(), within(1e-5 * range));
    problem.assertMeetsFacts(unlimited.leastShift().orElseThrow());
    problem.assertFollowsOrder(unlimited.leastShift().orElseThrow());
  }

  private static Problem read(JsonNode scenario) {
    Problem problem = new Problem();
    problem.risks = numbers(scenario.get("risk"));
    problem.per = numbers(scenario.get("per"));
    problem.masses = numbers(scenario.get("weight"));
    problem.stray = scenario.get("stray").asDouble();
    JsonNode order = scenario.get("order");
    problem.points =
        order.has("scores")
            ? Arrays.stream(numbers(order.get("scores")))
                .mapToObj(score -> new double[] {score})
                .toArray(double[][]::new)
            : JSON.convertValue(order.get("points"), double[][].class);
    problem.groups = JSON.convertValue(order.get("groups"), int[].class);
    JsonNode set = scenario.get("set");
    Map<String, Divergence> divergences =
        Map.of(
            "kl",
            Divergence.kl(),
            "chi2",
            Divergence.chiSquared(),
            "tv",
            Divergence.totalVariation());
    problem.set =
        set.has("bounds")
            ? UncertaintySet.bounds(set.at("/bounds/0").asDouble(), set.at("/bounds/1").asDouble())
            : UncertaintySet.ball(
                    divergences.get(set.get("divergence").asText()), set.get("radius").asDouble())
                .cappedAt(set.path("cap").asDouble(Double.POSITIVE_INFINITY));
    for (JsonNode fact : scenario.get("facts")) {
      problem.facts.add(
          new Problem.Known(
              numbers(fact.get("values")), fact.get("from").asDouble(), fact.get("to").asDouble()));
    }
    return problem;
  }

  private static double[] numbers(JsonNode list) {
    return JSON.convertValue(list, double[].class);
  }
}
