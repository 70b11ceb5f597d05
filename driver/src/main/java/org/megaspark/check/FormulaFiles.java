package org.megaspark.check;

import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.megaspark.column.Layout;
import org.megaspark.corpus.StoredFormula;
import org.megaspark.history.FormulaManifest;
import org.megaspark.parquet.BatchReader;
import org.megaspark.round.ShippedConfiguration;
import org.megaspark.scan.ScriptException;
import org.megaspark.script.StoredScript;
import org.megaspark.term.Formula;

/** What a task needs to read one formula's files. The formula travels as its script. */
final class FormulaFiles implements Serializable {
  private static final long serialVersionUID = 1;

  private final byte[] script;
  private final byte[] layout;
  private final URI samples;
  private final ShippedConfiguration configuration;
  private transient @Nullable Formula formula;

  FormulaFiles(StoredFormula stored, FormulaManifest manifest, Configuration hadoop)
      throws IOException {
    script = stored.scriptOfRows(manifest);
    samples = stored.samples().toUri();
    configuration = new ShippedConfiguration(hadoop, stored.samples());
    Formula parsed = parse(script);
    formula = parsed;
    if (manifest.columns().size() != parsed.symbols().size()) {
      throw new IOException(
          "manifest.json lists %d columns, and %s declares %d symbols"
              .formatted(manifest.columns().size(), stored.scriptName(), parsed.symbols().size()));
    }
    try {
      layout = Layout.of(parsed.symbols(), manifest.widths(), manifest.distinctOn()).encode();
    } catch (IllegalArgumentException e) {
      throw new IOException(
          "manifest.json does not fit " + stored.scriptName() + ": " + e.getMessage(), e);
    }
  }

  Formula formula() throws IOException {
    if (formula == null) {
      formula = parse(script);
    }
    return formula;
  }

  byte[] script() {
    return script;
  }

  Layout layout() {
    return Layout.decode(layout);
  }

  BatchReader open(Part part) throws IOException {
    return BatchReader.checked(
        configuration.open(), new Path(samples), part.file(), formula().symbols());
  }

  private static Formula parse(byte[] script) throws IOException {
    try {
      return StoredScript.formula(script);
    } catch (ScriptException e) {
      throw new IOException("Cannot read the stored script: " + e.getMessage(), e);
    }
  }
}
