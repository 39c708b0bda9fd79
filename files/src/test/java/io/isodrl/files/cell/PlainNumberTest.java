package io.isodrl.files.cell;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PlainNumberTest {
  private static void agreesWithTheJdk(String text) {
    ParsedCell reading = new ParsedCell();
    assertThat(PlainNumber.read(text, reading)).as(text).isTrue();
    assertThat((Object) reading.value).as(text).isEqualTo(Double.parseDouble(text));
    if (!Double.isNaN(reading.rest)) {
      double rest = new BigDecimal(text).subtract(new BigDecimal(reading.value)).doubleValue();
      assertThat(Math.abs(reading.rest - rest))
          .as(text)
          .isLessThanOrEqualTo(1e-10 * Math.ulp(reading.value));
    }
  }

  @Property(tries = 200, seed = "1")
  void anyDigitsGiveTheNearestDouble(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    for (int trial = 0; trial < 500; trial++) {
      StringBuilder text = new StringBuilder();
      random.ints(1 + random.nextInt(24), 0, 10).forEach(text::append);
      text.insert(random.nextInt(text.length() + 1), random.nextBoolean() ? "." : "")
          .insert(0, random.nextBoolean() ? "-" : "");
      agreesWithTheJdk(
          text
              + (random.nextBoolean()
                  ? ""
                  : "e" + random.nextInt(-30, 30) * (random.nextInt(9) == 0 ? 12 : 1)));
    }
  }

  @Property(tries = 200, seed = "2")
  void numbersAtOrNearATieRoundAsTheyShould(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    for (int trial = 0; trial < 200; trial++) {
      double low =
          Math.scalb(
              random.nextInt(9) == 0 ? Math.nextDown(2.0) : 1 + random.nextDouble(),
              random.nextInt(-10, 64));
      BigDecimal tie = new BigDecimal(low).add(new BigDecimal(Math.ulp(low) / 2));
      agreesWithTheJdk(tie.round(new MathContext(16 + random.nextInt(4))).toString());
    }
  }
}
