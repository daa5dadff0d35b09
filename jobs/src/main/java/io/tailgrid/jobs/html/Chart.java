package io.tailgrid.jobs.html;

import io.tailgrid.jobs.report.Terminal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A picture, which {@code charts.js} draws. */
public record Chart(String caption, Axis x, Axis y, List<Series> series, List<Mark> marks)
    implements Block {
  /** How a coordinate is read. That of a category is its place in the list. */
  public enum Unit {
    NUMBER,
    PERCENT,
    CATEGORY
  }

  /** Bars lie along the axis that has no categories. */
  public enum Shape {
    BARS,
    LINE,
    DOTS
  }

  /** One of the two. */
  public record Axis(String name, Unit unit, boolean fromZero, List<String> categories) {
    public static Axis numbers(String name) {
      return new Axis(name, Unit.NUMBER, true, List.of());
    }

    public static Axis percent(String name) {
      return new Axis(name, Unit.PERCENT, true, List.of());
    }

    public static Axis of(String name, Stream<?> categories) {
      return new Axis(
          name,
          Unit.CATEGORY,
          true,
          categories.map(category -> Terminal.printable(category.toString())).toList());
    }

    /** Over the range of the points alone. */
    public Axis zoomed() {
      return new Axis(name, unit, false, categories);
    }
  }

  /**
   * A dot, a corner of a line, or the end of a bar.
   *
   * @param tone in place of its series'
   * @param margin of error, to either side of x
   */
  public record Point(double x, double y, @Nullable Tone tone, @Nullable Double margin) {
    public Point(double x, double y) {
      this(x, y, null, null);
    }
  }

  /** Points that belong together. */
  public record Series(String name, Shape shape, Tone tone, List<Point> points) {
    /** A value for each category of the x axis. */
    public static Series along(String name, Shape shape, Tone tone, double[] values) {
      return new Series(
          name,
          shape,
          tone,
          IntStream.range(0, values.length)
              .mapToObj(place -> new Point(place, values[place]))
              .toList());
    }
  }

  /** An upright line. */
  public record Mark(String name, double x, Tone tone) {}

  /** A level bar, and what it stands for. */
  public record Bar(String label, double amount, Tone tone) {}

  public static Chart ofBars(String caption, String measure, List<Bar> bars) {
    List<Point> points =
        IntStream.range(0, bars.size())
            .mapToObj(
                place -> new Point(bars.get(place).amount(), place, bars.get(place).tone(), null))
            .toList();
    return new Chart(
        caption,
        Axis.numbers(""),
        Axis.of("", bars.stream().map(Bar::label)),
        List.of(new Series(measure, Shape.BARS, Tone.PLAIN, points)),
        List.of());
  }

  public String json() {
    return ChartJson.of(this);
  }
}
