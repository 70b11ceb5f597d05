package org.megaspark.unpack;

import java.io.IOException;
import java.io.InputStream;
import org.megaspark.scan.ScriptException;

/** A script in an archive. It may be packed once more, as a file in a folder may. */
public abstract class Member {
  private final GivenFile archive;
  private final MemberName name;
  private final long size;

  Member(GivenFile archive, MemberName name, long size) {
    this.archive = archive;
    this.name = name;
    this.size = size;
  }

  /** The source of its archive. */
  public final String archive() {
    return archive.source();
  }

  public final MemberName name() {
    return name;
  }

  /** The archive's source, {@code !/}, and the member's path. An archive may repeat a path. */
  public final String source() {
    return archive() + "!/" + name.text();
  }

  /** Its size as a file, were the archive unpacked. */
  public final long size() {
    return size;
  }

  /** The bytes of that file. */
  public abstract InputStream open() throws IOException;

  /** As {@link PackedScript#read}. */
  public final byte[] read() throws IOException, ScriptException {
    try {
      return PackedScript.read(open());
    } catch (PackingException e) {
      throw e.asRefusal();
    }
  }

  /** As {@link PackedScript#length}. */
  public long unpackedLength() throws IOException, ScriptException {
    try {
      return PackedScript.length(open(), size);
    } catch (PackingException e) {
      throw e.asRefusal();
    }
  }

  /** Whether it is cheap to read only after the members that come before it. */
  public boolean isSolid() {
    return false;
  }

  /** Frees what is kept open for the next member. A later read opens it again. */
  public void release() {}
}
