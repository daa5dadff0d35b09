package io.tailgrid.jobs.lake;

import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.measure.Confidence;
import io.tailgrid.engine.model.Method;

/** Which figure a row is of. */
record Key(Method method, Confidence confidence, int horizonDays) {
  static final TableSchema<Key> COLUMNS =
      TableSchema.<Key>named("key")
          .text("method", key -> Words.label(key.method()))
          .number("confidence", key -> key.confidence().level().doubleValue())
          .integer("horizon_days", Key::horizonDays);
}
