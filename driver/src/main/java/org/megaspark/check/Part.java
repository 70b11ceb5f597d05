package org.megaspark.check;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.megaspark.corpus.StoredFormula;
import org.megaspark.history.FormulaManifest;
import org.megaspark.parquet.SampleFile;

/**
 * A file of rows, as its manifest describes it.
 *
 * @param first the position of its first row among all the formula's rows
 */
record Part(SampleFile file, long first) {
  static List<Part> of(StoredFormula stored, FormulaManifest manifest) throws IOException {
    List<Part> parts = new ArrayList<>();
    long first = 0;
    for (SampleFile file : stored.files(manifest)) {
      parts.add(new Part(file, first));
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

  long rows() {
    return file.rows();
  }

  /** The file's path inside its formula's folder. */
  String name() {
    return "samples/" + file.name();
  }

  private String encode() {
    return first + "/" + file.rows() + "/" + file.bytes() + "/" + file.name() + "/" + file.crc32c();
  }

  private static Part decode(String text) {
    String[] words = text.split("/", 5);
    return new Part(
        new SampleFile(words[3], Long.parseLong(words[1]), Long.parseLong(words[2]), words[4]),
        Long.parseLong(words[0]));
  }
}
