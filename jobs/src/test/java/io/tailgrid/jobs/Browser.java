package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.StreamSupport;

/**
 * Headless Chromium, through its driver on loopback. Selenium would need a newer Guava than
 * Spark's.
 */
final class Browser implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern PORT = Pattern.compile("started successfully on port (\\d+)");

  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final Submit driver;
  private String address;

  /** Without Chromium and its driver on the PATH, the test is skipped. */
  Browser(Path folder) throws IOException, InterruptedException {
    Optional<Path> chromium = find("chromium", "chromium-browser", "google-chrome");
    Optional<Path> chromedriver = find("chromedriver");
    boolean isThere = chromium.isPresent() && chromedriver.isPresent();
    if (!isThere) {
      System.err.println(
          "Skipping the reports' tests: chromium and chromedriver are not both on the PATH");
    }
    assumeTrue(isThere, "chromium and chromedriver are not both on the PATH");
    driver = Submit.launch(folder, Map.of(), List.of(chromedriver.get().toString(), "--port=0"));
    try {
      driver.await(
          "the driver's port",
          () -> PORT.matcher(Workspace.textUnder(folder.resolve("stdout"))).find());
      address =
          "http://127.0.0.1:"
              + PORT.matcher(Workspace.textUnder(folder.resolve("stdout")))
                  .results()
                  .findFirst()
                  .orElseThrow()
                  .group(1)
              + "/session";
      List<String> flags =
          new ArrayList<>(
              List.of(
                  "--headless",
                  "--disable-gpu",
                  "--disable-dev-shm-usage",
                  "--disable-quic",
                  "--no-first-run",
                  "--disable-background-networking",
                  "--disable-component-update",
                  "--disable-sync",
                  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"));
      if ("root".equals(System.getProperty("user.name"))) {
        flags.add("--no-sandbox");
      }
      address +=
          "/"
              + post(
                      "",
                      Map.of(
                          "capabilities",
                          Map.of(
                              "alwaysMatch",
                              Map.of(
                                  "goog:chromeOptions",
                                      Map.of("binary", chromium.get().toString(), "args", flags),
                                  "goog:loggingPrefs",
                                      Map.of("browser", "ALL", "performance", "ALL")))))
                  .get("sessionId")
                  .asText();
    } catch (RuntimeException | AssertionError e) {
      driver.close();
      throw e;
    }
  }

  private static Optional<Path> find(String... names) {
    return Arrays.stream(names)
        .flatMap(
            name ->
                Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                    .map(folder -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  /** On a screen of that width, and as high as a laptop's. */
  void open(Path file, int width) {
    post("/url", Map.of("url", "about:blank"));
    post(
        "/goog/cdp/execute",
        Map.of(
            "cmd",
            "Emulation.setDeviceMetricsOverride",
            "params",
            Map.of("width", width, "height", 768, "deviceScaleFactor", 1, "mobile", false)));
    requests();
    post("/url", Map.of("url", file.toUri().toString()));
  }

  JsonNode evaluate(String expression) {
    return post("/execute/sync", Map.of("script", "return " + expression, "args", List.of()));
  }

  /** What a function gives for each element that is shown. */
  List<String> shown(String selector, String function) {
    return StreamSupport.stream(
            evaluate(
                    "[...document.querySelectorAll(`"
                        + selector
                        + "`)].filter(e => e.checkVisibility()).map("
                        + function
                        + ")")
                .spliterator(),
            false)
        .map(JsonNode::asText)
        .toList();
  }

  void click(String selector) {
    post(
        "/element/"
            + post("/element", Map.of("using", "css selector", "value", selector))
                .elements()
                .next()
                .asText()
            + "/click",
        Map.of());
  }

  /** Since the last call. */
  List<String> console() {
    return post("/se/log", Map.of("type", "browser")).findValuesAsText("message");
  }

  /** The addresses that were asked for since the last call. */
  List<String> requests() {
    return post("/se/log", Map.of("type", "performance")).findValuesAsText("message").stream()
        .map(text -> parse(text).get("message"))
        .filter(event -> event.get("method").asText().equals("Network.requestWillBeSent"))
        .map(event -> event.at("/params/request/url").asText())
        .toList();
  }

  byte[] print() {
    return Base64.getDecoder().decode(post("/print", Map.of()).asText());
  }

  static JsonNode parse(String text) {
    try {
      return JSON.readTree(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private JsonNode post(String path, Object body) {
    return send(
        HttpRequest.newBuilder(URI.create(address + path))
            .POST(HttpRequest.BodyPublishers.ofString(JSON.valueToTree(body).toString())));
  }

  private JsonNode send(HttpRequest.Builder request) {
    HttpResponse<String> response =
        client
            .sendAsync(
                request.timeout(Duration.ofMinutes(2)).build(),
                HttpResponse.BodyHandlers.ofString())
            .join();
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return parse(response.body()).get("value");
  }

  @Override
  public void close() {
    try (driver) {
      send(HttpRequest.newBuilder(URI.create(address)).DELETE());
    }
  }
}
