package org.megaspark.format;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.util.Optional;

/** Writes and parses {@link Document}s, and no other type. */
public final class DocumentCodec {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(SerializationFeature.INDENT_OUTPUT)
          .build();

  private DocumentCodec() {}

  public static String text(Document document) {
    try {
      return MAPPER.writeValueAsString(document) + "\n";
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("Cannot write " + document.getClass() + " as JSON", e);
    }
  }

  /** Empty if the bytes are torn. */
  public static <D extends Document> Optional<D> parse(byte[] bytes, Class<D> type)
      throws FormatException {
    JsonNode tree;
    try {
      tree = MAPPER.readTree(bytes);
    } catch (IOException torn) {
      return Optional.empty();
    }
    if (!tree.isObject()) {
      return Optional.empty();
    }
    requireKnown(tree.path("format_version").asInt(0));
    try {
      return Optional.of(MAPPER.treeToValue(tree, type));
    } catch (JsonProcessingException e) {
      String reason =
          e.getCause() instanceof IllegalArgumentException invalid
              ? String.valueOf(invalid.getMessage())
              : e.getOriginalMessage();
      throw FormatException.damaged(reason, e);
    }
  }

  private static void requireKnown(int version) throws FormatException {
    if (version > Document.VERSION) {
      throw FormatException.foreign(
          "it has format version %d, and this megaspark reads up to %d; use a newer megaspark"
              .formatted(version, Document.VERSION));
    }
    if (version < 1) {
      throw FormatException.foreign(
          "it has no format_version, so megaspark did not write it; check the path");
    }
  }
}
