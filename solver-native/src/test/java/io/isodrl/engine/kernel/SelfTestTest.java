package io.isodrl.engine.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.isodrl.engine.Engines;
import io.isodrl.engine.bucket.BucketTable;
import java.lang.reflect.Proxy;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelfTestTest {
  @BeforeEach
  void skipWithoutKernels() {
    assumeTrue(!Engines.instructionSets().isEmpty());
  }

  /** The number is the place of an output among the kernel's arguments. */
  @ParameterizedTest
  @CsvSource({
    "sumRuns, 5",
    "sumRuns, 6",
    "sumResponse, 7",
    "listBuckets, 4",
    "sumBuckets, 6",
    "findTags, 4",
    "sortKeys, 0",
    "sortKeys, 1",
    "poolBlocks, 0",
    "poolPoints, 5",
    "spreadLevels, 3"
  })
  void oneWrongNumberFromAKernelIsFoundAndNamed(String kernel, int output) {
    Kernels right = KernelChoice.preferred();
    Kernels wrong =
        (Kernels)
            Proxy.newProxyInstance(
                Kernels.class.getClassLoader(),
                new Class<?>[] {Kernels.class},
                (proxy, method, arguments) -> {
                  Object result = method.invoke(right, arguments);
                  if (method.getName().equals(kernel)) {
                    spoil(arguments[output]);
                  }
                  return result;
                });
    assertThatThrownBy(() -> SelfTest.run(wrong))
        .isInstanceOf(SelfTest.Difference.class)
        .hasMessageStartingWith(kernel + " gave");
  }

  private static void spoil(Object output) {
    if (output instanceof double[] numbers) {
      numbers[1] += 1e-7;
    } else if (output instanceof int[] indices) {
      indices[1]++;
    } else if (output instanceof BucketTable table) {
      table.add(1, 0, 0, 1e-7, 0);
    } else {
      ((BlockStack) output).sums[1] += 1e-5;
    }
  }

  @Test
  void itPassesOnPinsAndCopiesAndKeepsAnInterruptForTheCaller() throws SelfTest.Difference {
    for (InstructionSet set : Engines.instructionSets()) {
      for (boolean pins : new boolean[] {false, true}) {
        Thread.currentThread().interrupt();
        SelfTest.run(KernelChoice.of(set, pins));
        assertThat(Thread.interrupted()).isTrue();
      }
    }
  }
}
