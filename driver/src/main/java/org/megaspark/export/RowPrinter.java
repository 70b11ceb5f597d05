package org.megaspark.export;

import java.io.PrintWriter;
import java.util.List;
import org.megaspark.model.Model;
import org.megaspark.term.Symbol;

/** Prints rows through a buffer, and notices when the output takes no more. */
public final class RowPrinter implements AutoCloseable {
  private static final int BUFFER_CHARS = 1 << 15;

  private final PrintWriter out;
  private final RowText text;
  private final StringBuilder buffer = new StringBuilder();
  private long rows;
  private boolean open = true;

  /** Refuses symbols that the format cannot write, and slices that do not suit them. */
  public RowPrinter(PrintWriter out, RowStyle style, List<Symbol> symbols) {
    this.out = out;
    this.text = style.text(symbols);
    buffer.append(text.header());
  }

  public void print(Model row) {
    text.append(buffer, row, ++rows);
    if (buffer.length() >= BUFFER_CHARS) {
      flush();
    }
  }

  /** False once a write has failed, as after {@code | head}. */
  public boolean isOpen() {
    return open;
  }

  /** Writes what is buffered, and leaves the writer open. */
  @Override
  public void close() {
    flush();
  }

  private void flush() {
    out.append(buffer);
    buffer.setLength(0);
    open = !out.checkError();
  }
}
