/**
 * Propositional formulas as flat arrays of clauses: a SAT solver, the gates that clauses spell out,
 * and a rung that solves for each row. Plain Java, so executors run it too.
 */
@NullMarked
package org.megaspark.clause;

import org.jspecify.annotations.NullMarked;
