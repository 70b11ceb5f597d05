package org.megaspark.round;

import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Embedded Spark that refuses to send any class that is not registered with Kryo. */
public final class LocalSpark {
  private LocalSpark() {}

  public static JavaSparkContext start(int cores) {
    return new JavaSparkContext(
        settings(cores)
            .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .set("spark.kryo.registrationRequired", "true")
            .set("spark.kryo.registrator", Registrator.class.getName()));
  }

  public static SparkConf settings(int cores) {
    return new SparkConf(false)
        .setMaster("local[" + cores + "]")
        .setAppName("test")
        .set("spark.log.level", "ERROR")
        .set("spark.ui.enabled", "false")
        .set("spark.driver.host", "127.0.0.1")
        .set("spark.driver.bindAddress", "127.0.0.1");
  }
}
