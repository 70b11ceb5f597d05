package org.megaspark.format;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;

/** What a round drew. Release 0.1.0 left out the encoding, which then reads as 0. */
public record DrawJson(
    @JsonProperty("plan") Plan plan,
    @JsonProperty("drawn") long drawn,
    @JsonProperty("files") List<File> files,
    @JsonProperty("encoding") int encoding) {
  public DrawJson {
    Required.fields(plan);
    Required.elements(files);
  }

  /** With the regions, it fixes every row of the files. */
  public record Plan(
      @JsonProperty("scheme") int scheme,
      @JsonProperty("round") int round,
      @JsonProperty("random_seed") long randomSeed,
      @JsonProperty("regions") int regions,
      @JsonProperty("rows") long rows,
      @JsonProperty("candidates") long candidates,
      @JsonProperty("candidates_per_file") long candidatesPerFile,
      @JsonProperty("shares") List<Share> shares,
      @JsonProperty("overlapping") List<Span> overlapping) {
    public Plan {
      Required.elements(shares);
      Required.elements(overlapping);
    }
  }

  /** A range of indices to draw from each of some consecutive regions. */
  public record Share(
      @JsonProperty("first") int first,
      @JsonProperty("count") int count,
      @JsonProperty("from") long from,
      @JsonProperty("to") long to) {}

  /** Consecutive regions. */
  public record Span(@JsonProperty("first") int first, @JsonProperty("count") int count) {}

  /** A file in {@code samples/}. */
  public record File(
      @JsonProperty("name") String name,
      @JsonProperty("rows") long rows,
      @JsonProperty("bytes") long bytes,
      @JsonProperty("crc32c") String crc32c) {}
}
