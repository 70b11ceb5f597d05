/**
 * The ranges that a formula states, and the bits that those need. It knows terms and their linear
 * forms.
 */
@NullMarked
package org.megaspark.bounds;

import org.jspecify.annotations.NullMarked;
