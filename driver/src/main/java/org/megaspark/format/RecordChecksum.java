package org.megaspark.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/**
 * The state of a round record's last field, which is the CRC-32C of the bytes before it. One
 * changed digit in a plan still parses, and the next round would repeat rows.
 */
public enum RecordChecksum {
  INTACT,
  BROKEN,
  /** The record is torn, or release 0.1.0 wrote it. */
  ABSENT;

  private static final String FORM = ",\n  \"record_crc32c\" : \"%s\"\n}\n";
  private static final int LENGTH = FORM.formatted("01234567").length();
  private static final Pattern ENDING =
      Pattern.compile("\\Q" + FORM.formatted("\\E([0-9a-f]{8})\\Q") + "\\E");

  /** The same JSON object, with the field added. */
  public static byte[] added(byte[] object) {
    String text = new String(object, ISO_8859_1);
    String fields = text.substring(0, text.lastIndexOf('}')).stripTrailing();
    return (fields + FORM.formatted(crc32c(object, fields.length()))).getBytes(ISO_8859_1);
  }

  public static RecordChecksum of(byte[] record) {
    int start = Math.max(0, record.length - LENGTH);
    Matcher ending = ENDING.matcher(new String(record, start, record.length - start, ISO_8859_1));
    if (!ending.matches()) {
      return ABSENT;
    }
    return ending.group(1).equals(crc32c(record, start)) ? INTACT : BROKEN;
  }

  private static String crc32c(byte[] bytes, int length) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes, 0, length);
    return HexFormat.of().toHexDigits((int) checksum.getValue());
  }
}
