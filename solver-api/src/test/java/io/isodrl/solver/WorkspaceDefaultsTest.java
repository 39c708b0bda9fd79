package io.isodrl.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A backend's workspace that has only the methods which take whole arrays. */
class WorkspaceDefaultsTest {
  private final List<String> calls = new ArrayList<>();
  private final Workspace workspace =
      (Workspace)
          Proxy.newProxyInstance(
              Workspace.class.getClassLoader(),
              new Class<?>[] {Workspace.class},
              (proxy, method, arguments) -> {
                if (method.isDefault()) {
                  return InvocationHandler.invokeDefault(proxy, method, arguments);
                }
                calls.add(method.getName() + Arrays.deepToString(arguments));
                if (method.getReturnType() == void.class) {
                  Arrays.fill((double[]) arguments[0], 7);
                }
                return proxy;
              });

  @Test
  void aRangeArrivesAsAnArrayOfItsOwn() {
    double[] buffer = {1, 2, 3, 4};
    workspace.load(buffer, 1, 3).load(buffer, buffer, 0, 1).projectByScore(buffer, 2, 4);
    assertThat(calls)
        .containsExactly("load[[2.0, 3.0]]", "load[[1.0], [1.0]]", "projectByScore[[3.0, 4.0]]");
    workspace.values(buffer, 1, 3);
    assertThat(buffer).containsExactly(1, 7, 7, 4);
    workspace.weights(buffer, 0, 4);
    assertThat(buffer).containsOnly(7);
  }

  @Test
  void aPreparedOrderIsRefusedWithWhatToPass() {
    PreparedOrder order = sample -> Projection.of(sample, Order.none(), sample.risks());
    assertThatThrownBy(() -> workspace.project(order))
        .isInstanceOf(UnsupportedOperationException.class)
        .hasMessageContaining("pass it the order itself");
  }
}
