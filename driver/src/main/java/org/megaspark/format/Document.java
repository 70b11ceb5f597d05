package org.megaspark.format;

/**
 * The whole of a stored JSON text. It is one object, so no proper prefix of it parses: a torn file
 * is always seen to be torn.
 */
public sealed interface Document
    permits BatchJson,
        CorpusManifestJson,
        FormulaManifestJson,
        LeaseJson,
        RegionFooterJson,
        RoundJson {
  /** The format that this build writes, and the newest that it reads. */
  int VERSION = 1;
}
