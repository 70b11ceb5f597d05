/** Random numbers that are pure functions of a key. Depends on nothing. */
@NullMarked
package org.megaspark.random;

import org.jspecify.annotations.NullMarked;
