package org.megaspark.install;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/**
 * Marks tests that start many JVMs, or are as slow. They run on request, and always in CI, which
 * allows no skip.
 */
@Retention(RetentionPolicy.RUNTIME)
@EnabledIfEnvironmentVariable(
    named = "MEGASPARK_SLOW_TESTS",
    matches = "1",
    disabledReason = "MEGASPARK_SLOW_TESTS is not 1; .ci/run sets it")
public @interface Slow {}
