package org.megaspark.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.megaspark.format.BatchJson;
import org.megaspark.format.CorpusManifestJson;
import org.megaspark.format.Document;
import org.megaspark.format.DocumentCodec;
import org.megaspark.format.FormatException;
import org.megaspark.format.FormulaManifestJson;
import org.megaspark.format.LeaseJson;
import org.megaspark.format.RegionFooterJson;
import org.megaspark.format.RoundJson;
import org.megaspark.history.CommandBatch;
import org.megaspark.history.CorpusManifest;
import org.megaspark.history.FormulaManifest;
import org.megaspark.history.RoundRecord;
import org.megaspark.storage.DamagedException;
import org.megaspark.storage.Folder;
import org.megaspark.storage.RefusedException;

/** Writes and reads working types as the {@link Document}s that stand for them in a corpus. */
public final class Json {
  private record Kind<W, D extends Document>(
      Class<W> working, Class<D> document, Function<W, D> stored, Function<D, W> loaded) {
    String text(Object value) {
      return DocumentCodec.text(stored.apply(working.cast(value)));
    }

    Optional<W> parse(byte[] bytes) throws FormatException {
      return DocumentCodec.parse(bytes, document).map(loaded);
    }
  }

  private static final List<Kind<?, ?>> KINDS =
      List.of(
          new Kind<>(RoundRecord.class, RoundJson.class, ToJson::round, FromJson::round),
          new Kind<>(
              RegionFiles.Footer.class, RegionFooterJson.class, ToJson::footer, FromJson::footer),
          new Kind<>(
              FormulaManifest.class,
              FormulaManifestJson.class,
              ToJson::formulaManifest,
              FromJson::formulaManifest),
          new Kind<>(
              CorpusManifest.class,
              CorpusManifestJson.class,
              ToJson::corpusManifest,
              FromJson::corpusManifest),
          new Kind<>(CommandBatch.class, BatchJson.class, ToJson::batch, FromJson::batch),
          new Kind<>(Lease.Claim.class, LeaseJson.class, ToJson::claim, FromJson::claim));

  private Json() {}

  /** A value just as a corpus stores it. */
  public static String text(Object value) {
    return kindOf(value.getClass()).text(value);
  }

  static byte[] bytes(Object value) {
    return text(value).getBytes(UTF_8);
  }

  /** Reads a file; empty if it is absent or torn. */
  static <T> Optional<T> read(Folder folder, String name, Class<T> type) throws IOException {
    Optional<byte[]> bytes = folder.read(name);
    return bytes.isEmpty() ? Optional.empty() : read(bytes.get(), type, folder + "/" + name);
  }

  /**
   * Reads a document; empty if it is torn.
   *
   * @throws RefusedException if a later version wrote it, or another program
   * @throws DamagedException if it is whole, but not of this type
   */
  static <T> Optional<T> read(byte[] bytes, Class<T> type, String place) throws IOException {
    try {
      return kindOf(type).parse(bytes).map(type::cast);
    } catch (FormatException e) {
      String message = "Cannot read " + place + ": " + e.getMessage();
      if (e.isForeign()) {
        throw new RefusedException(message);
      }
      DamagedException damaged = new DamagedException(message);
      damaged.initCause(e);
      throw damaged;
    }
  }

  private static Kind<?, ?> kindOf(Class<?> working) {
    return KINDS.stream()
        .filter(kind -> kind.working.equals(working))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("No document stands for " + working));
  }
}
