/**
 * Asks Z3 what a corpus could have covered: which values a symbol can take, and which missed cells
 * and bits some solution shows. It runs in a solver process, and sees no rows.
 */
@NullMarked
package org.megaspark.prove;

import org.jspecify.annotations.NullMarked;
