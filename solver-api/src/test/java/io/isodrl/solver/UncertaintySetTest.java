package io.isodrl.solver;

import static io.isodrl.solver.UncertaintySet.ball;
import static io.isodrl.solver.UncertaintySet.bounds;
import static io.isodrl.solver.UncertaintySet.cvar;
import static io.isodrl.solver.UncertaintySet.gamma;
import static io.isodrl.solver.UncertaintySet.kl;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class UncertaintySetTest {
  private static Divergence namedLikeChiSquared() {
    return Divergence.of("chi2", t -> 2 * (t - 1) * (t - 1), t -> 4 * (t - 1), t -> 4);
  }

  @Test
  void setsAreEqualJustWhereTheirKindsAndParametersAre() {
    Divergence own = namedLikeChiSquared();
    List<List<UncertaintySet>> classes =
        List.of(
            List.of(gamma(2), bounds(0.5, 2), bounds(0.5, 9).cappedAt(2)),
            List.of(bounds(0.5, 4)),
            List.of(cvar(0.25), bounds(0, 4), bounds(-0.0, 4)),
            List.of(bounds(1, 1)),
            List.of(kl(0), kl(-0.0)),
            List.of(
                kl(0.5),
                ball(Divergence.cressieRead(1), 0.5),
                kl(0.5).cappedAt(Double.POSITIVE_INFINITY)),
            List.of(kl(0.5).cappedAt(4), kl(0.5).cappedAt(4).cappedAt(5)),
            List.of(ball(Divergence.cressieRead(2), 0.5), ball(Divergence.cressieRead(2), 0.5)),
            List.of(ball(Divergence.cressieRead(3), 0.5)),
            List.of(ball(Divergence.chiSquared(), 0.5)),
            List.of(ball(Divergence.totalVariation(), 0.5), ball(Divergence.totalVariation(), 0.5)),
            List.of(ball(own, 0.5), ball(own, 0.5)),
            List.of(ball(namedLikeChiSquared(), 0.5)));
    for (int k = 0; k < classes.size(); k++) {
      for (UncertaintySet set : classes.get(k)) {
        assertThat(set).hasSameHashCodeAs(classes.get(k).get(0));
        for (int other = 0; other < classes.size(); other++) {
          assertThat(set.equals(classes.get(other).get(0)))
              .as("%s, class %d", set, other)
              .isEqualTo(k == other);
        }
      }
    }
  }
}
