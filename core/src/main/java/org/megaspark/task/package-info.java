/**
 * The search in tasks: each has its own seeds and its own part of the space, and needs no Z3.
 * Briefs and finds travel as bytes, so a task gives the same on a thread and on an executor.
 */
@NullMarked
package org.megaspark.task;

import org.jspecify.annotations.NullMarked;
