/** The paper's measure of how varied a set of rows is. Depends on terms and models only. */
@NullMarked
package org.megaspark.coverage;

import org.jspecify.annotations.NullMarked;
