package io.isodrl.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The kept files were written from docs/formats.md by another program. Never regenerate them. */
class StoredFormatsTest {
  private static byte[] kept(String name) throws IOException {
    try (InputStream in = StoredFormatsTest.class.getResourceAsStream(name)) {
      return in.readAllBytes();
    }
  }

  /** Reads a file of either kind, and writes it again. */
  private static byte[] copy(String name, byte[] bytes) throws IOException {
    InputStream in = new ByteArrayInputStream(bytes);
    return name.endsWith(".fit") ? bytesOf(IsotonicModel.read(in)) : bytesOf(Sketch.read(in));
  }

  private static byte[] bytesOf(IsotonicModel model) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    model.write(out);
    return out.toByteArray();
  }

  private static byte[] bytesOf(Sketch sketch) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    sketch.write(out);
    return out.toByteArray();
  }

  private static byte[] resealed(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, bytes.length - 4);
    return ByteBuffer.wrap(bytes).putInt(bytes.length - 4, (int) crc.getValue()).array();
  }

  @Test
  void fitsOfVersionOneOpenAndAreWhatIsWritten() throws IOException {
    IsotonicModel score = IsotonicModel.read(new ByteArrayInputStream(kept("score-1.fit")));
    assertThat(
            new double[] {
              score.predict(99), score.predict(15), score.interpolate(15), score.predict(10)
            })
        .containsExactly(0, 0.5, 0.75, 1);
    double[] values = {1, 0.5, 0.5, 0.5, 0};
    Order falling = Order.byScore(new double[] {10, 20, 25, 30, 40}).reversed();
    assertThat(
            bytesOf(
                IsotonicModel.of(Projection.of(Sample.of(values), falling, values))
                    .withLabels(Map.of("column 1", "âge"))))
        .isEqualTo(kept("score-1.fit"));

    IsotonicModel columns = IsotonicModel.read(new ByteArrayInputStream(kept("columns-1.fit")));
    assertThat(
            new double[] {columns.predict(0.5, 0.5), columns.predict(0, 9), columns.predict(1, 1)})
        .containsExactly(0, 2, 3);
    double[] fitted = {0, 3, 2, 3};
    Order square = Order.componentwise(new double[][] {{0, 0}, {1, 0}, {0, 1}, {1, 1}});
    assertThat(bytesOf(IsotonicModel.of(Projection.of(Sample.of(fitted), square, fitted))))
        .isEqualTo(kept("columns-1.fit"));
  }

  @Test
  void sketchesOfVersionOneAreWhatIsWritten() throws IOException {
    Sketch fine = Sketch.ascending(16);
    fine.label("risk", "miss");
    fine.add(
        new double[] {1, 1, 0, 1, 0, 0, 1, 1},
        new double[] {Double.POSITIVE_INFINITY, -3, -0.0, 0.75, 0.25, 1, 1.5, 1e9});
    assertThat(bytesOf(fine)).isEqualTo(kept("rows-1.sketch"));
    Sketch coarse = Sketch.descending(16);
    coarse.allowForRoundedScores();
    for (int i = 0; i < 17; i++) {
      coarse.add(i % 2, 2 + i * 2 * Math.ulp(2.0), 2);
    }
    assertThat(bytesOf(coarse)).isEqualTo(kept("coarse-1.sketch"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"score-1.fit", "columns-1.fit", "rows-1.sketch", "coarse-1.sketch"})
  void aFileOpensWholeOrIsRefused(String name) throws IOException {
    byte[] whole = kept(name);
    assertThat(copy(name, whole)).isEqualTo(whole);
    for (int at = 0; at < whole.length; at++) {
      byte[] cut = Arrays.copyOf(whole, at);
      assertThatIOException()
          .isThrownBy(() -> copy(name, cut))
          .matches(fault -> fault instanceof EOFException == (cut.length == 0));
      byte[] flipped = whole.clone();
      flipped[at] ^= (byte) (1 << (at % 8));
      assertThatIOException().isThrownBy(() -> copy(name, flipped));
    }
    assertThatIOException()
        .isThrownBy(() -> copy(name, resealed(ByteBuffer.wrap(whole.clone()).putInt(8, 2).array())))
        .withMessageContaining("later release");
    assertThatIOException()
        .isThrownBy(() -> copy(name.endsWith(".fit") ? "" : ".fit", whole))
        .withMessageContaining(" but a ");
  }

  @Test
  void recordsFollowOneAnotherAndACutGzipIsNoCleanEnd() throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      for (String name : List.of("rows-1.sketch", "score-1.fit", "coarse-1.sketch")) {
        out.write(kept(name));
      }
    }
    for (int missing : new int[] {0, 4}) {
      InputStream in =
          new GZIPInputStream(
              new ByteArrayInputStream(zipped.toByteArray(), 0, zipped.size() - missing));
      assertThat(bytesOf(Sketch.read(in))).isEqualTo(kept("rows-1.sketch"));
      assertThat(bytesOf(IsotonicModel.read(in))).isEqualTo(kept("score-1.fit"));
      assertThat(bytesOf(Sketch.read(in))).isEqualTo(kept("coarse-1.sketch"));
      assertThatIOException()
          .isThrownBy(() -> Sketch.read(in))
          .isExactlyInstanceOf(missing == 0 ? EOFException.class : IOException.class);
    }
  }

  /** An allocation of the size claimed would be an error, and so fail this test. */
  @ParameterizedTest
  @ValueSource(strings = {"score-1.fit", "columns-1.fit", "rows-1.sketch"})
  void anAbsurdSizeUnderAGoodChecksumIsRefused(String name) throws IOException {
    byte[] whole = kept(name);
    int refusedForSize = 0;
    for (int at = 12; at + 8 <= whole.length; at++) {
      try {
        copy(name, resealed(ByteBuffer.wrap(whole.clone()).putInt(at, Integer.MAX_VALUE).array()));
      } catch (IOException refused) {
        refusedForSize += refused.getMessage().contains("impossible size") ? 1 : 0;
      }
    }
    assertThat(refusedForSize).isGreaterThanOrEqualTo(4);
  }

  @Test
  void keysNeverFall() {
    double[] scores =
        Arrays.stream(new double[] {0, Double.MIN_NORMAL, 0.25, 0.5, 1, 2, 4, Double.MAX_VALUE})
            .flatMap(
                x -> Arrays.stream(new double[] {Math.nextDown(x), x, Math.nextUp(x), 1.3 * x}))
            .flatMap(x -> Arrays.stream(new double[] {x + 0.0, -x + 0.0}))
            .sorted()
            .toArray();
    assertThat(Arrays.stream(scores).mapToLong(ScoreKeys::of).toArray()).isSorted();
  }

  /** Offsets count back from the checksum, to the fields of the last point or bin. */
  @ParameterizedTest
  @CsvSource({
    "rows-1.sketch, 40, 0, a bin is impossible",
    "rows-1.sketch, 40, 1e200, a bin is impossible",
    "rows-1.sketch, 32, NaN, a bin is impossible",
    "rows-1.sketch, 24, -1e101, a bin is impossible",
    "rows-1.sketch, 24, 2, a bin is impossible",
    "rows-1.sketch, 16, 1e101, a bin is impossible",
    "rows-1.sketch, 8, 0.5, a bin is impossible",
    "score-1.fit, 8, -1, not those of a fit",
    "score-1.fit, 16, NaN, not those of a fit"
  })
  void anImpossibleFieldUnderAGoodChecksumIsRefused(
      String name, int back, double value, String reason) throws IOException {
    byte[] whole = kept(name);
    byte[] changed =
        resealed(ByteBuffer.wrap(whole).putDouble(whole.length - 4 - back, value).array());
    assertThatIOException().isThrownBy(() -> copy(name, changed)).withMessageContaining(reason);
  }

  @ParameterizedTest
  @ValueSource(strings = {"score-1.fit", "rows-1.sketch"})
  void aBodyMustEndWithItsFields(String name) throws IOException {
    byte[] whole = kept(name);
    assertThatIOException()
        .isThrownBy(() -> copy(name, withBody(whole, whole.length - 23)))
        .withMessageContaining("longer than its fields");
    byte[] noLabels = ByteBuffer.wrap(whole).putInt(20, 0).array();
    assertThatIOException()
        .isThrownBy(() -> copy(name, withBody(noLabels, 6)))
        .withMessageContaining("shorter than its fields");
  }

  private static byte[] withBody(byte[] file, int length) {
    return resealed(ByteBuffer.wrap(Arrays.copyOf(file, length + 24)).putLong(12, length).array());
  }

  @Test
  void whatCouldNotBeReadBackIsNotWritten() {
    Sketch sketch = Sketch.ascending(16);
    sketch.label("note", "x".repeat(1 << 26));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertThatIOException()
        .isThrownBy(() -> sketch.write(out))
        .withMessageContaining("larger than");
    assertThat(out.size()).isZero();
  }
}
