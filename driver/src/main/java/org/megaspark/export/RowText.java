package org.megaspark.export;

import org.megaspark.model.Model;

/** One formula's rows in one format. Integers are always written with all their digits. */
interface RowText {
  /** What comes before the first row, with its line end. */
  default String header() {
    return "";
  }

  /** Appends a row and its line end. Rows are numbered from 1. */
  void append(StringBuilder text, Model row, long number);
}
