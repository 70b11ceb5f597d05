/** What the ways to draw a component have in common, and the bytes that they are stored in. */
@NullMarked
package org.megaspark.rung;

import org.jspecify.annotations.NullMarked;
