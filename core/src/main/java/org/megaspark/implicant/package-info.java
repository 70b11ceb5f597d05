/** From a formula and a seed to linear constraints that imply it. Depends on terms and models. */
@NullMarked
package org.megaspark.implicant;

import org.jspecify.annotations.NullMarked;
