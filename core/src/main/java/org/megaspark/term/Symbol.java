package org.megaspark.term;

/** A declared constant, array or function. The name has no {@code |} quotes. */
public record Symbol(String name, Sort sort) {}
