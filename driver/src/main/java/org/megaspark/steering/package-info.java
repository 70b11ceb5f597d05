/**
 * Takes a formula's searches stratum by stratum, and weaves what they find into one source with the
 * shares that a user asked for. It knows no Spark.
 */
@NullMarked
package org.megaspark.steering;

import org.jspecify.annotations.NullMarked;
