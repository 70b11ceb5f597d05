/**
 * The one loop that takes a formula through searches and rounds, and gives it its status. It knows
 * neither where searches run nor where rounds go: no Spark or Hadoop.
 */
@NullMarked
package org.megaspark.loop;

import org.jspecify.annotations.NullMarked;
