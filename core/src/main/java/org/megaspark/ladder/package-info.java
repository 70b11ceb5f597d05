/** Chooses how to draw each component: a counted diagram, else rejection, else chains. */
@NullMarked
package org.megaspark.ladder;

import org.jspecify.annotations.NullMarked;
