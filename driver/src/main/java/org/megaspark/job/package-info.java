/** The sampling job: takes each input from its script through search and rounds to a manifest. */
@NullMarked
package org.megaspark.job;

import org.jspecify.annotations.NullMarked;
