/** DIMACS CNF: from a file's bytes to its clauses, and from those to a formula. */
@NullMarked
package org.megaspark.dimacs;

import org.jspecify.annotations.NullMarked;
