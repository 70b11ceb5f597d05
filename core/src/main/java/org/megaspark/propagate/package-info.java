/**
 * Finds models near a known one by bounds propagation, with no solver. It only proposes: its models
 * are checked by the evaluator, and its failures prove nothing. Depends on terms and their ranges.
 */
@NullMarked
package org.megaspark.propagate;

import org.jspecify.annotations.NullMarked;
