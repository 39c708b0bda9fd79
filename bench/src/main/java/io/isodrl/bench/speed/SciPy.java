package io.isodrl.bench.speed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Runs SciPy in {@code python3} on the very arrays that the other contenders get. */
final class SciPy implements Rival {
  static final String NAME = "SciPy";

  /** The accuracy of its bounded scalar search. */
  private static final double TOLERANCE = 1e-8;

  /** Lets NumPy reuse its memory as a warm JVM does, and not fault in new pages for every call. */
  private static final Map<String, String> KEEP_MEMORY =
      Map.of("MALLOC_MMAP_MAX_", "0", "MALLOC_TRIM_THRESHOLD_", "4000000000");

  private final Job job;
  private final Input input;
  private final Scratch folder = new Scratch();
  private final Process process;

  SciPy(Case problem) throws IOException {
    job = problem.job();
    input = problem.generate();
    write(folder.resolve("risks"), input.risks);
    write(folder.resolve("scores"), input.scores);
    if (input.masses != null) {
      write(folder.resolve("masses"), input.masses);
    }
    process = folder.start(command(job.name(), folder, ROUND_NANOS / 1e9), KEEP_MEMORY);
    readLine();
  }

  private String readLine() throws IOException {
    String line = process.inputReader(UTF_8).readLine();
    if (line == null) {
      folder.close();
      throw new IOException("this peer needs python3 with SciPy 1.12 or later");
    }
    return line;
  }

  @Override
  public double round() throws IOException {
    process.getOutputStream().write('\n');
    process.getOutputStream().flush();
    return Double.parseDouble(readLine());
  }

  /** The call that gave the answer has warmed it. */
  @Override
  public void warm() {}

  @Override
  public void finish() throws IOException {
    try (folder) {
      process.getOutputStream().close();
      byte[] bytes = Files.readAllBytes(folder.resolve("answer"));
      double[] answer = new double[bytes.length / Double.BYTES];
      ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asDoubleBuffer().get(answer);
      job.check(NAME, input, answer, TOLERANCE);
    }
  }

  static List<String> command(String job, Scratch folder, double seconds) throws IOException {
    folder.copy("scipy_peer.py");
    return List.of(
        "python3",
        "scipy_peer.py",
        job,
        ".",
        Double.toString(Job.RADIUS),
        Double.toString(seconds));
  }

  static void write(Path file, double[] values) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate(values.length * Double.BYTES).order(ByteOrder.nativeOrder());
    bytes.asDoubleBuffer().put(values);
    Files.write(file, bytes.array());
  }
}
