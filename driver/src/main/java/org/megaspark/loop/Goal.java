package org.megaspark.loop;

import java.time.Duration;
import org.megaspark.history.Settings;
import org.megaspark.term.Formula;

/**
 * What a formula is sampled for.
 *
 * @param script the text of {@code formula}, which each solver process reads for itself
 * @param rows how many rows it is to have in all
 * @param timeLimit the most time that this run spends searching it
 */
@SuppressWarnings("ArrayRecordComponent") // Goals are never compared.
public record Goal(
    byte[] script, Formula formula, Settings settings, long rows, Duration timeLimit) {}
