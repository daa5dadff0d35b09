package io.tailgrid.jobs.html;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Objects;

/** Writes a chart for its script. A point is a list, since names would take most of the page. */
final class ChartJson {
  private static final JsonFactory FACTORY = new JsonFactory();

  private ChartJson() {}

  static String of(Chart chart) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      json.writeStartObject();
      axis("x", chart.x(), json);
      axis("y", chart.y(), json);
      json.writeArrayFieldStart("series");
      for (Chart.Series series : chart.series()) {
        series(series, json);
      }
      json.writeEndArray();
      json.writeArrayFieldStart("marks");
      for (Chart.Mark mark : chart.marks()) {
        json.writeStartObject();
        json.writeStringField("name", mark.name());
        json.writeNumberField("x", mark.x());
        json.writeStringField("tone", mark.tone().name());
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void axis(String field, Chart.Axis axis, JsonGenerator json) throws IOException {
    json.writeObjectFieldStart(field);
    json.writeStringField("name", axis.name());
    json.writeStringField("unit", axis.unit().name());
    json.writeBooleanField("fromZero", axis.fromZero());
    json.writeArrayFieldStart("categories");
    for (String category : axis.categories()) {
      json.writeString(category);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void series(Chart.Series series, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", series.name());
    json.writeStringField("shape", series.shape().name());
    json.writeStringField("tone", series.tone().name());
    json.writeArrayFieldStart("points");
    for (Chart.Point point : series.points()) {
      json.writeStartArray();
      json.writeNumber(point.x());
      json.writeNumber(point.y());
      if (point.tone() != null || point.margin() != null) {
        json.writeString(Objects.requireNonNullElse(point.tone(), series.tone()).name());
      }
      if (point.margin() != null) {
        json.writeNumber(point.margin());
      }
      json.writeEndArray();
    }
    json.writeEndArray();
    json.writeEndObject();
  }
}
