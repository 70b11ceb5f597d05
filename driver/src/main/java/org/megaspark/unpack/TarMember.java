package org.megaspark.unpack;

import java.io.IOException;
import java.io.InputStream;
import org.megaspark.scan.ScriptException;

/** A script in a tar archive. To measure it and then read it moves the cursor only forward. */
final class TarMember extends Member {
  private final TarCursor cursor;
  private final TarCursor.Span span;
  private final Packing packing;

  TarMember(TarCursor cursor, MemberName name, TarCursor.Span span, Packing packing) {
    super(span.tar().file(), name, span.size());
    this.cursor = cursor;
    this.span = span;
    this.packing = packing;
  }

  @Override
  public InputStream open() throws IOException {
    return packing == Packing.NONE ? cursor.open(span) : cursor.openHeld(span);
  }

  @Override
  public long unpackedLength() throws IOException, ScriptException {
    return packing == Packing.NONE ? size() : super.unpackedLength();
  }

  @Override
  public boolean isSolid() {
    return true;
  }

  @Override
  public void release() {
    cursor.release();
  }
}
