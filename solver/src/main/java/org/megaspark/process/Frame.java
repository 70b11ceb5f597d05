package org.megaspark.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * One message on the pipe between a pool and a child. Each carries a checksum, since native code
 * can write to the same pipe: stray bytes must end the search, and never become a region.
 */
final class Frame {
  /**
   * What a frame holds. Only {@code REQUEST}, {@code INQUIRY} and {@code ANSWER} go to the child.
   */
  enum Kind {
    REQUEST,
    /** A question on coverage. */
    INQUIRY,
    /** What is known of it so far. */
    PROGRESS,
    /** The script is parsed, and the search's clock runs. */
    STARTED,
    WIDTHS,
    LIFT,
    REGION,
    MIX,
    TALLY,
    PROVISIONAL,
    ACTIVITY,
    COUNTERS,
    /** Asks how many cores the search may use. */
    CORES,
    /** Asks that tasks run elsewhere. */
    TASKS,
    /** To one of those two, for which the child waits. */
    ANSWER,
    /** A check that the search left behind still runs, so the child must not be reused. */
    SPENT,
    RESULT,
    /** The search cannot go on; the text says why. */
    FAILURE
  }

  private static final List<Kind> KINDS = List.of(Kind.values());

  private final Kind kind;
  private final byte[] body;

  Frame(Kind kind, byte[] body) {
    this.kind = kind;
    this.body = body;
  }

  Frame(Kind kind, String text) {
    this(kind, text.getBytes(UTF_8));
  }

  Kind kind() {
    return kind;
  }

  byte[] body() {
    return body;
  }

  String text() {
    return new String(body, UTF_8);
  }

  void writeTo(DataOutputStream out) throws IOException {
    out.writeByte(KINDS.indexOf(kind));
    out.writeInt(body.length);
    out.write(body);
    out.writeInt(checksum());
  }

  /**
   * Reads the next frame.
   *
   * @throws EOFException when the other side has gone
   */
  static Frame readFrom(DataInputStream in) throws IOException {
    int kind = in.readUnsignedByte();
    int length = kind < KINDS.size() ? in.readInt() : -1;
    if (length >= 0) {
      Frame frame = new Frame(KINDS.get(kind), in.readNBytes(length));
      if (in.readInt() == frame.checksum()) {
        return frame;
      }
    }
    throw new IOException("its output was garbled");
  }

  private int checksum() {
    CRC32C checksum = new CRC32C();
    checksum.update(KINDS.indexOf(kind));
    checksum.update(body);
    return (int) checksum.getValue();
  }
}
