package io.tailgrid.jobs.html;

import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.MustacheFactory;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The templates, styles and scripts in the jar. */
final class Templates {
  private static final MustacheFactory FACTORY =
      new DefaultMustacheFactory(name -> new StringReader(resource(name)));

  private Templates() {}

  static String render(String template, Object model) {
    return FACTORY.compile(template + ".mustache").execute(new StringWriter(), model).toString();
  }

  static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Templates.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
