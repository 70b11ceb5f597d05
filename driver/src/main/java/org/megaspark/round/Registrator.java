package org.megaspark.round;

import com.esotericsoftware.kryo.Kryo;
import org.apache.spark.serializer.KryoRegistrator;

/**
 * Registers all that travels between driver and executors, so that registration can be required.
 */
public final class Registrator implements KryoRegistrator {
  @Override
  public void registerClasses(Kryo kryo) {
    kryo.register(FileMaker.class);
    kryo.register(Shipment.class);
    kryo.register(ShippedConfiguration.class);
    kryo.register(SparkTasks.Epoch.class);
    kryo.register(StoredRows.class);
    kryo.register(WrittenFile.class);
    kryo.register(byte[][].class);
    kryo.register(long[][].class);
    kryo.register(String[].class);
    kryo.register(Object[].class);
  }
}
