/** The values that terms take. Depends on nothing else. */
@NullMarked
package org.megaspark.value;

import org.jspecify.annotations.NullMarked;
