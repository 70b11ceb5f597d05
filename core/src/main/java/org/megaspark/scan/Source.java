package org.megaspark.scan;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Optional;

/**
 * A script's text, as bytes in which ASCII stands for itself. UTF-16 and UTF-32 are converted at
 * the start; anything else is read in place, since other characters can only be in comments,
 * strings and quoted names. Such a piece is UTF-8 if it is valid as that, and else Windows-1252.
 */
public final class Source {
  static final int END = -1;

  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private final byte[] bytes;

  private Source(byte[] bytes) {
    this.bytes = bytes;
  }

  public static Source of(byte[] saved) {
    Source raw = new Source(saved);
    return raw.wideCharset()
        .map(wide -> new Source(new String(saved, wide).getBytes(UTF_8)))
        .orElse(raw);
  }

  /** Goes by the byte-order mark, or else by the zero bytes beside the first character. */
  private Optional<Charset> wideCharset() {
    boolean littleEndian = (at(0) == 0xFF && at(1) == 0xFE) || (at(0) > 0 && at(1) == 0);
    if (littleEndian) {
      return Optional.of(at(2) == 0 && at(3) == 0 ? Charset.forName("UTF-32LE") : UTF_16LE);
    }
    if ((at(0) == 0xFE && at(1) == 0xFF) || (at(0) == 0 && at(1) > 0)) {
      return Optional.of(UTF_16BE);
    }
    return at(0) == 0 && at(1) == 0 && at(3) > 0
        ? Optional.of(Charset.forName("UTF-32BE"))
        : Optional.empty();
  }

  public int length() {
    return bytes.length;
  }

  /** The byte at the offset, from 0 to 255, or {@link #END}. */
  public int at(int offset) {
    return offset < bytes.length ? bytes[offset] & 0xFF : END;
  }

  public boolean hasByteOrderMarkAt(int offset) {
    return at(offset) == 0xEF && at(offset + 1) == 0xBB && at(offset + 2) == 0xBF;
  }

  public String text(int from, int to) {
    String text = new String(bytes, from, to - from, UTF_8);
    return text.indexOf('\uFFFD') < 0 || isUtf8(from, to)
        ? text
        : new String(bytes, from, to - from, WINDOWS_1252);
  }

  /** The character that starts at the offset. */
  int codePointAt(int offset) {
    int length = Math.max(1, Integer.numberOfLeadingZeros(~at(offset) << 24));
    return text(offset, Math.min(bytes.length, offset + length)).codePointAt(0);
  }

  private boolean isUtf8(int from, int to) {
    try {
      UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, from, to - from));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  /** A line ends with LF, CRLF or CR. Takes time in proportion to the offset. */
  int line(int offset) {
    return 1 + breaks(0, offset);
  }

  /** The lines of ascending offsets, in one pass. */
  public int[] lines(int[] offsets) {
    int[] lines = new int[offsets.length];
    for (int i = 0; i < lines.length; i++) {
      lines[i] = (i == 0 ? 1 : lines[i - 1]) + breaks(i == 0 ? 0 : offsets[i - 1], offsets[i]);
    }
    return lines;
  }

  private int breaks(int from, int to) {
    int breaks = 0;
    for (int i = from; i < to; i++) {
      if (bytes[i] == '\n' || (bytes[i] == '\r' && at(i + 1) != '\n')) {
        breaks++;
      }
    }
    return breaks;
  }

  /** Counts characters, not bytes. */
  int column(int offset) {
    int column = 1;
    for (int i = offset - 1; i >= 0 && bytes[i] != '\n' && bytes[i] != '\r'; i--) {
      boolean continues = (bytes[i] & 0xC0) == 0x80 && i > 0 && bytes[i - 1] < 0;
      if (!continues && !hasByteOrderMarkAt(i)) {
        column++;
      }
    }
    return column;
  }

  String located(int offset, String text) {
    return ScriptException.located(line(offset), column(offset), text);
  }

  /**
   * A fault from another text, as that of a definition which a lone term uses, is put at the start.
   */
  public ScriptException located(Fault fault) {
    int offset = fault.offset() > bytes.length ? 0 : fault.offset();
    return new ScriptException(fault.kind(), line(offset), column(offset), fault.reason());
  }
}
