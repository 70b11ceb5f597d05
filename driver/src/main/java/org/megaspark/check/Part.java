package org.megaspark.check;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.megaspark.corpus.FormulaManifest;
import org.megaspark.corpus.StoredFormula;

/**
 * A file of rows, as its manifest describes it.
 *
 * @param first the position of its first row among all the formula's rows
 */
record Part(Path path, long first, long rows, long bytes, String crc32c) {
  static List<Part> of(StoredFormula stored, FormulaManifest manifest) throws IOException {
    // A run may have added files since the manifest was read; the earlier ones keep their places.
    List<Path> paths = stored.files();
    List<Part> parts = new ArrayList<>();
    long first = 0;
    for (FormulaManifest.DataFile file : manifest.files()) {
      parts.add(new Part(paths.get(parts.size()), first, file.rows(), file.bytes(), file.crc32c()));
      first += file.rows();
    }
    return parts;
  }

  /** One task for each part. They travel as text, which any serializer takes. */
  static JavaRDD<Part> spread(JavaSparkContext spark, List<Part> parts) {
    return spark
        .parallelize(parts.stream().map(Part::encode).toList(), parts.size())
        .map(Part::decode);
  }

  /** The file's path inside its formula's folder. */
  String name() {
    return path.getParent().getName() + "/" + path.getName();
  }

  private String encode() {
    return first + " " + rows + " " + bytes + " " + path.toUri() + " " + crc32c;
  }

  private static Part decode(String text) {
    String[] words = text.split(" ", 5);
    return new Part(
        new Path(URI.create(words[3])),
        Long.parseLong(words[0]),
        Long.parseLong(words[1]),
        Long.parseLong(words[2]),
        words[4]);
  }
}
