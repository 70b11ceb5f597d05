package org.megaspark.dimacs;

import java.util.BitSet;

/**
 * What a DIMACS file says.
 *
 * @param literals those of each clause, as the file writes them, and then a 0
 * @param lines on which each clause starts
 * @param xors the positions of the XOR clauses
 * @param shown the variables of the sampling set
 */
@SuppressWarnings("ArrayRecordComponent") // Files are never compared.
record ClauseFile(int variables, int[] literals, int[] lines, BitSet xors, BitSet shown) {}
