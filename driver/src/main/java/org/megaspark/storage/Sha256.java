package org.megaspark.storage;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The digest by which a corpus knows a script. */
public final class Sha256 {
  private Sha256() {}

  public static byte[] of(byte[] bytes) {
    return newDigest().digest(bytes);
  }

  /** As a corpus records it. */
  public static String text(byte[] bytes) {
    return HexFormat.of().formatHex(of(bytes));
  }

  /** The same of a stream, which it leaves open. */
  public static String text(InputStream in) throws IOException {
    MessageDigest digest = newDigest();
    in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
    return HexFormat.of().formatHex(digest.digest());
  }

  private static MessageDigest newDigest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every Java has SHA-256", e);
    }
  }
}
