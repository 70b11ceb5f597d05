package org.megaspark.api;

/**
 * How one formula of a {@link CorpusJob} ended.
 *
 * @param id its folder in the corpus
 * @param source the file that it came from
 * @param message the reason for the status, and any warnings; may be empty
 * @param rows all its rows in the corpus
 * @param newRows those that this run added, with those of a broken-off run that it finished
 */
public record FormulaResult(
    String id, String source, Status status, String message, long rows, long newRows) {}
