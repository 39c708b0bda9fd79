package io.isodrl.support.plot;

import io.isodrl.files.OutputFile;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** One panel of a PNG plot, in colours that colour-blind readers can tell apart. */
public final class Plot {
  private static final int WIDTH = 640;
  private static final int HEIGHT = 440;
  private static final int[] COLOURS = {
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000, 0x999999
  };

  private final XYChart chart = new XYChart(WIDTH, HEIGHT);
  private int lines;

  public Plot(String title, String across, String up) {
    chart.setTitle(title);
    chart.setXAxisTitle(across);
    chart.setYAxisTitle(up);
    XYStyler style = chart.getStyler();

    style
        .setLocale(Locale.ROOT)
        .setPlotGridLinesColor(new Color(0xe8e8e8))
        .setXAxisTickMarkSpacingHint(90);
    style.setChartBackgroundColor(Color.WHITE).setLegendBorderColor(Color.WHITE);
    style
        .setLegendPosition(Styler.LegendPosition.OutsideS)
        .setLegendLayout(Styler.LegendLayout.Horizontal);
  }

  /** Throws, with what to install, where no text can be drawn. Minimal containers are like that. */
  public static void requireFonts() {
    try {
      new Font(Font.SANS_SERIF, Font.PLAIN, 12)
          .getStringBounds("x", new FontRenderContext(null, false, false));
    } catch (RuntimeException | LinkageError | InternalError missing) {
      throw new UncheckedIOException(
          "a plot needs a font, and none could be loaded. Install fontconfig, FreeType and a font;"
              + " on Debian, the packages fontconfig and fonts-dejavu-core.",
          new IOException(missing));
    }
  }

  public Plot logarithmic(boolean across, boolean up) {
    chart.getStyler().setXAxisLogarithmic(across).setYAxisLogarithmic(up);
    return this;
  }

  /** Moves the legend to the side, where many entries fit. */
  public Plot legendBeside() {
    chart
        .getStyler()
        .setLegendPosition(Styler.LegendPosition.OutsideE)
        .setLegendLayout(Styler.LegendLayout.Vertical);
    return this;
  }

  public Plot line(String name, double[] xs, double[] ys) {
    return line(name, lines++, xs, ys);
  }

  /** Adds a line in the colour of a given number, so that it looks the same on several plots. */
  public Plot line(String name, int colour, double[] xs, double[] ys) {
    add(
        name,
        xs,
        ys,
        new Color(COLOURS[colour % COLOURS.length]),
        new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    return this;
  }

  /** Adds a dashed level to compare the lines with. */
  public Plot level(String name, double from, double to, double y) {
    add(
        name,
        new double[] {from, to},
        new double[] {y, y},
        Color.GRAY,
        new BasicStroke(
            1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 4}, 0));
    return this;
  }

  private void add(String name, double[] xs, double[] ys, Color colour, BasicStroke stroke) {
    int[] finite =
        IntStream.range(0, xs.length)
            .filter(i -> Double.isFinite(xs[i]) && Double.isFinite(ys[i]))
            .toArray();
    if (finite.length > 0) {
      XYSeries series = chart.addSeries(name, unevenly(xs, finite), unevenly(ys, finite));
      series
          .setMarker(finite.length == 1 ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE)
          .setLineColor(colour)
          .setLineStyle(stroke);
    }
  }

  /**
   * Returns the chosen values with one more just after the first. XChart would put its ticks on
   * evenly spaced data, however odd, and not on round numbers.
   */
  private static double[] unevenly(double[] values, int[] chosen) {
    double first = values[chosen[0]];
    double second = values[chosen[Math.min(1, chosen.length - 1)]];
    return DoubleStream.concat(
            DoubleStream.of(first, first + (second / 64 - first / 64)),
            Arrays.stream(chosen).skip(1).mapToDouble(i -> values[i]))
        .toArray();
  }

  /** Writes panels into one picture, {@code across} to a row. */
  public static void write(OutputFile file, int across, List<Plot> panels) {
    BufferedImage picture =
        new BufferedImage(
            WIDTH * across,
            HEIGHT * ((panels.size() - 1) / across + 1),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = picture.createGraphics();
    canvas.fillRect(0, 0, picture.getWidth(), picture.getHeight());
    for (int k = 0; k < panels.size(); k++) {
      canvas.drawImage(
          BitmapEncoder.getBufferedImage(panels.get(k).chart),
          WIDTH * (k % across),
          HEIGHT * (k / across),
          null);
    }
    canvas.dispose();
    // Its cache would need a temporary folder.
    ImageIO.setUseCache(false);
    file.write(out -> ImageIO.write(picture, "png", out));
  }
}
