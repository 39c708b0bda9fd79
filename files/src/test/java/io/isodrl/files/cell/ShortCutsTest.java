package io.isodrl.files.cell;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ShortCutsTest {
  private static List<Object> fields(ParsedCell cell) {
    return List.of(cell.form, cell.value, cell.rest, cell.isFiner);
  }

  @Property(tries = 2000, seed = "1")
  void aTimeReadWithNoPatternIsWhatThePatternsGive(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int nanos = random.nextInt(1_000_000_000);
    Instant moment =
        Instant.ofEpochSecond(
            random.nextLong(-3_000_000_000L, 5_000_000_000L), random.nextBoolean() ? 0 : nanos);
    ParsedCell quick = new ParsedCell();
    assertThat(IsoTime.read(moment.toString(), quick)).isTrue();
    assertThat(quick.value).isEqualTo(moment.getEpochSecond() + moment.getNano() / 1e9);
    StringBuilder changed = new StringBuilder(moment.toString());
    changed.setCharAt(random.nextInt(changed.length()), "0369 .:-TZx".charAt(random.nextInt(11)));
    changed.setLength(changed.length() - random.nextInt(4));
    if (IsoTime.read(changed.toString(), quick)) {
      ParsedCell slow = new ParsedCell();
      assertThat(DateText.read(changed.toString().toLowerCase(Locale.ROOT), slow)).isTrue();
      assertThat(fields(quick)).isEqualTo(fields(slow));
    }
  }

  @Test
  void aRememberedTextReadsAsItDidAtFirst() {
    RecentTexts recent = new RecentTexts();
    SplittableRandom random = new SplittableRandom(1);
    ParsedCell remembered = new ParsedCell();
    for (int row = 0; row < 20_000; row++) {
      String text =
          List.of("s%d", "%d%%", "1/2/2%03d", "1,%03d.5", "NA")
              .get(random.nextInt(5))
              .formatted(random.nextInt(600));
      ParsedCell fresh = new ParsedCell();
      CellText.read(text, fresh);
      recent.read(text, remembered);
      assertThat(fields(remembered)).isEqualTo(fields(fresh));
    }
  }
}
