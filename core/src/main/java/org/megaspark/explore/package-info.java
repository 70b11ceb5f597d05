/** The ways to find seeds that need no solver, and the scheduler that gives sources their turns. */
@NullMarked
package org.megaspark.explore;

import org.jspecify.annotations.NullMarked;
