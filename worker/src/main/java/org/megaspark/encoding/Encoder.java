package org.megaspark.encoding;

import org.megaspark.column.NumberColumn;

/** Encodes one leaf's values as they come, for one page at a time. */
interface Encoder {
  /** The most values that a dictionary holds, so that an index is one byte. */
  int DICTIONARY_LIMIT = 256;

  /** Forgets earlier files, so that a file's bytes follow from its rows alone. */
  default void beginFile() {}

  /** Takes the first {@code count} values. */
  void add(NumberColumn values, int count);

  /** The bytes held for the present page. */
  int held();

  /** Ends the page. What it lends to {@code page} is valid until the next {@link #add}. */
  void finish(PageBuffer page);
}
