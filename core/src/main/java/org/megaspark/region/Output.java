package org.megaspark.region;

/** How a region yields one symbol: an {@link Operand} for a scalar, {@link Cells} for a table. */
public sealed interface Output permits Operand, Cells {}
