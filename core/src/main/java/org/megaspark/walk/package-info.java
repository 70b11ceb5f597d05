/** Moves from one model to others with no solver. Depends on implicants and their polytopes. */
@NullMarked
package org.megaspark.walk;

import org.jspecify.annotations.NullMarked;
