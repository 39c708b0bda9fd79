package io.isodrl.files.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.airlift.compress.lz4.Lz4Compressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.junit.jupiter.api.Test;

class PagesTest {
  @Test
  void lz4IsReadInHadoopsFrames() throws IOException {
    byte[] half = "abcabcabc".repeat(20).getBytes(UTF_8);
    byte[] block = new byte[400];
    int length = new Lz4Compressor().compress(half, 0, half.length, block, 0, block.length);
    ByteBuffer frames = ByteBuffer.allocate(2 * (8 + length));
    for (int frame = 0; frame < 2; frame++) {
      frames.putInt(half.length).putInt(length).put(block, 0, length);
    }
    PageHeader header = new PageHeader(PageType.DATA_PAGE, 2 * half.length, frames.capacity());
    ByteBuffer page =
        new Pages()
            .read(
                new ByteArrayInputStream(frames.array()),
                frames.capacity(),
                header,
                CompressionCodec.LZ4);
    assertThat(UTF_8.decode(page).toString()).isEqualTo("abcabcabc".repeat(40));
  }
}
