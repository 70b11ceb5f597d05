/**
 * Coverage against what is reachable: the coverpoints of a formula, their crosses, the bits of its
 * terms, and which of these some rows show or a proof rules out. It knows no solver and no storage.
 */
@NullMarked
package org.megaspark.cross;

import org.jspecify.annotations.NullMarked;
