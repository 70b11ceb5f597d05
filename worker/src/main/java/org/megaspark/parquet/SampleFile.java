package org.megaspark.parquet;

/**
 * A finished file of rows.
 *
 * @param name its name inside the samples folder
 * @param crc32c the CRC-32C of all its bytes, as eight hexadecimal digits
 */
public record SampleFile(String name, long rows, long bytes, String crc32c) {}
