/** From an implicant to a region around its seed. Depends on implicants and regions; no solver. */
@NullMarked
package org.megaspark.widen;

import org.jspecify.annotations.NullMarked;
