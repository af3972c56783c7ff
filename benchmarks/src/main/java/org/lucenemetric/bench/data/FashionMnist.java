package org.lucenemetric.bench.data;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Fashion-MNIST's training images, with the first test images as queries. */
record FashionMnist() implements Source<float[]> {
  private static final int IDX_BYTE_CUBE = 0x803;

  @Override
  public List<Path> files(DataOptions options) {
    Path folder = options.packages.resolve("datasets/fashion-mnist");
    return Stream.of("train", "t10k")
        .map(set -> folder.resolve(set + "-images-idx3-ubyte.gz"))
        .toList();
  }

  @Override
  public DataSet<float[]> load(Workload<float[]> workload, DataOptions options) throws IOException {
    List<Path> files = files(options);
    return new DataSet<>(
        workload, images(files.get(0), options.scaled(60_000)), images(files.get(1), QUERIES));
  }

  private static List<float[]> images(Path file, int most) throws IOException {
    try (DataInputStream in = new DataInputStream(TextFiles.open(file))) {
      if (in.readInt() != IDX_BYTE_CUBE) {
        throw new IOException(file + " does not hold images in the IDX format");
      }
      int count = Math.min(most, in.readInt());
      byte[] pixels = new byte[in.readInt() * in.readInt()];
      List<float[]> images = new ArrayList<>(count);
      while (images.size() < count) {
        in.readFully(pixels);
        float[] image = new float[pixels.length];
        for (int i = 0; i < pixels.length; i++) {
          image[i] = (float) (pixels[i] & 0xff);
        }
        images.add(image);
      }
      return images;
    }
  }
}
