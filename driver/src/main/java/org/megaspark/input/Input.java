package org.megaspark.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megaspark.scan.ScriptException;
import org.megaspark.storage.Sha256;
import org.megaspark.unpack.Member;
import org.megaspark.unpack.PackedScript;

/**
 * One script to sample.
 *
 * @param source its absolute path or URI, or {@code -}; a resumed run knows it again by this
 * @param name its path below the folder that all inputs share
 * @param length its size as stored, perhaps packed
 * @param member what it is in its archive; null for a file
 */
public record Input(
    String source, List<String> name, long length, Content content, @Nullable Member member) {
  /** Opens the stored bytes, any number of times. */
  @FunctionalInterface
  public interface Content {
    InputStream open() throws IOException;
  }

  /** A file. */
  public Input(String source, List<String> name, long length, Content content) {
    this(source, name, length, content, null);
  }

  /** The script, unpacked. */
  public byte[] read() throws IOException, ScriptException {
    return member != null ? member.read() : PackedScript.read(content.open());
  }

  /** The size of the script once unpacked, found without holding it. */
  public long unpackedLength() throws IOException, ScriptException {
    return member != null ? member.unpackedLength() : PackedScript.length(content.open(), length);
  }

  /** Frees what its archive keeps open for the next member. A later read opens it again. */
  public void release() {
    if (member != null) {
      member.release();
    }
  }

  boolean isSolid() {
    return member != null && member.isSolid();
  }

  /** The source of the file that it is, or that it is in. */
  String file() {
    return member != null ? member.archive() : source;
  }

  /** The SHA-256 of the script, or of a file's stored bytes where they cannot be unpacked. */
  public String sha256() throws IOException {
    try {
      unpackedLength();
      return sha256(read());
    } catch (ScriptException damagedOrTooLarge) {
      if (member != null) {
        throw new IOException(damagedOrTooLarge.reason(), damagedOrTooLarge);
      }
      try (InputStream in = content.open()) {
        return Sha256.text(in);
      }
    }
  }

  public static String sha256(byte[] script) {
    return Sha256.text(script);
  }
}
