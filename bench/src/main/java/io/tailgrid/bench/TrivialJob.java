package io.tailgrid.bench;

import org.apache.spark.sql.SparkSession;

/** The least that a Spark job with a result can do. */
public final class TrivialJob {
  private TrivialJob() {}

  /** Writes one Parquet row in the folder that it is given. */
  public static void main(String[] args) {
    SparkSession spark = SparkSession.builder().appName("trivial").getOrCreate();
    spark.range(0, 1, 1, 1).write().parquet(args[0]);
    spark.stop();
  }
}
