package io.isodrl.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.isodrl.solver.Divergence;
import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.UncertaintySet;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** 48 problems whose projections were computed in rational arithmetic, with 14 worst cases each. */
public interface ReferenceContract extends SolverUnderTest {
  @TestFactory
  default Stream<DynamicTest> referenceCasesMatch() throws IOException {
    ObjectMapper json = new ObjectMapper();
    try (InputStream in = ReferenceContract.class.getResourceAsStream("reference.jsonl")) {
      List<JsonNode> cases = json.readerFor(JsonNode.class).<JsonNode>readValues(in).readAll();
      assertThat(cases).hasSize(48);
      return cases.stream().map(c -> dynamicTest(c.get("name").asText(), () -> check(json, c)));
    }
  }

  private void check(ObjectMapper json, JsonNode reference) {
    Sample sample =
        Sample.of(
            json.convertValue(reference.get("risk"), double[].class),
            json.convertValue(reference.get("weight"), double[].class));
    Order order = order(json, reference.get("order"), sample.size());
    assertClose(
        solver().project(sample, order).values(),
        json.convertValue(reference.get("fitted"), double[].class));
    for (JsonNode expected : reference.get("worstCases")) {
      UncertaintySet set = set(expected.get("set"));
      assertThat(solver().worstCase(sample, order, set).excessRisk())
          .as("%s", set)
          .isCloseTo(expected.get("excessRisk").asDouble(), within(tolerance()));
    }
  }

  private static Order order(ObjectMapper json, JsonNode order, int size) {
    return switch (order.get("kind").asText()) {
      case "none" -> Order.none();
      case "score" -> Order.byScore(json.convertValue(order.get("scores"), double[].class));
      case "componentwise" ->
          Order.componentwise(json.convertValue(order.get("points"), double[][].class));
      default -> {
        int[][] edges = json.convertValue(order.get("edges"), int[][].class);
        yield Order.ofEdges(
            size,
            Arrays.stream(edges).mapToInt(e -> e[0]).toArray(),
            Arrays.stream(edges).mapToInt(e -> e[1]).toArray());
      }
    };
  }

  private static UncertaintySet set(JsonNode set) {
    if (set.has("bounds")) {
      return UncertaintySet.bounds(
          set.get("bounds").get(0).asDouble(), set.get("bounds").get(1).asDouble());
    }
    Divergence divergence =
        set.has("power")
            ? Divergence.cressieRead(set.get("power").asDouble())
            : Problems.divergences().stream()
                .filter(d -> d.name().equals(set.get("divergence").asText()))
                .findFirst()
                .orElseThrow();
    return UncertaintySet.ball(divergence, set.get("radius").asDouble())
        .cappedAt(set.path("cap").asDouble(Double.POSITIVE_INFINITY));
  }
}
