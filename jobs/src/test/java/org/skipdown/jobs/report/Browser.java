package org.skipdown.jobs.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.chromium.AddHasNetworkConditions;
import org.openqa.selenium.chromium.ChromiumNetworkConditions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.remote.HttpCommandExecutor;
import org.openqa.selenium.remote.RemoteExecuteMethod;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.openqa.selenium.remote.http.HttpClient;
import org.skipdown.jobs.Tools;

/** The headless Chromium on PATH, offline. Controls are worked from the keyboard. */
final class Browser implements AutoCloseable {
  private static final String PURPOSE = "the reports' browser tests";

  /** Selenium warns that it has no DevTools binding for this Chromium; none is used. */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  private final RemoteWebDriver driver;
  private final ChromeDriverService service;
  private final Path downloads;

  Browser(Path scratch) throws IOException {
    Path chromium = Tools.find(PURPOSE, "chromium", "chromium-browser", "google-chrome");
    Path chromedriver = Tools.find(PURPOSE, "chromedriver");
    SELENIUM.setLevel(Level.SEVERE);
    downloads = Files.createDirectories(scratch.resolve("downloads"));
    ChromeOptions options = new ChromeOptions().setBinary(chromium.toFile());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--window-size=1200,900",
        "--disable-dev-shm-usage",
        "--host-resolver-rules=MAP * ~NOTFOUND",
        "--user-data-dir=" + scratch.resolve("profile"));
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
    options.setExperimentalOption(
        "prefs",
        Map.of(
            "download.default_directory",
            downloads.toString(),
            "profile.default_content_setting_values.automatic_downloads",
            1));
    AddHasNetworkConditions conditions = new AddHasNetworkConditions();
    // ChromeDriver would load Selenium Manager, which downloads browsers and is excluded.
    service =
        new ChromeDriverService.Builder().usingDriverExecutable(chromedriver.toFile()).build();
    service.start();
    try {
      driver =
          new RemoteWebDriver(
              new HttpCommandExecutor(
                  HttpClient.Factory.createDefault().createClient(service.getUrl()),
                  conditions.getAdditionalCommands(),
                  service.getUrl()),
              options);
    } catch (RuntimeException e) {
      service.stop();
      throw e;
    }
    ChromiumNetworkConditions network = new ChromiumNetworkConditions();
    network.setOffline(true);
    conditions
        .getImplementation(options, new RemoteExecuteMethod(driver))
        .setNetworkConditions(network);
  }

  void open(Path folder) {
    driver.get(folder.resolve(InferReport.NAME).toUri().toString());
    assertDrawn();
  }

  /** Follows a link to the report's address with a fragment, from another page. */
  void open(Path folder, String fragment) {
    driver.get("about:blank");
    driver.get(folder.resolve(InferReport.NAME).toUri() + fragment);
    assertDrawn();
  }

  void leaveAndComeBack() {
    driver.get("about:blank");
    driver.navigate().back();
  }

  /** Returns what a report shows where no script may run. */
  String textWithoutScripts(Path folder) throws IOException {
    String page = Files.readString(folder.resolve(InferReport.NAME));
    Path copy =
        Files.writeString(
            downloads.resolve("bare.html"), page.replaceAll("(?s)<script.*</script>", ""));
    driver.get(copy.toUri().toString());
    String text = element("body").getText();
    open(folder);
    return text;
  }

  /** Checks that the scripts ran to their end, with a silent console and no stray value. */
  void assertDrawn() {
    List<LogEntry> console = driver.manage().logs().get(LogType.BROWSER).getAll();
    assertThat(console).isEmpty();
    assertThat(texts("#fallback")).isEmpty();
    assertThat((String) driver.executeScript("return document.querySelector('main').innerHTML"))
        .doesNotContainPattern("[ \">(,]−?(NaN|undefined|Infinity)[ \"<),.]");
  }

  /** Returns the milliseconds from the start of loading until the page was drawn and painted. */
  double timeToOpen(Path folder) {
    driver.get(folder.resolve(InferReport.NAME).toUri().toString());
    Object time =
        driver.executeAsyncScript(
            "requestAnimationFrame(() => setTimeout(() => arguments[0](performance.now())))");
    assertDrawn();
    return ((Number) time).doubleValue();
  }

  WebElement element(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  /** Returns the exact text of each element that matches. */
  List<String> texts(String selector) {
    return each(selector, "element.textContent");
  }

  /** Evaluates a JavaScript expression for each {@code element} that matches. */
  List<String> each(String selector, String expression) {
    String script = "return [...document.querySelectorAll(arguments[0])].map(element => %s)";
    return ((List<?>) driver.executeScript(script.formatted(expression), selector))
        .stream().map(String::valueOf).toList();
  }

  /** Returns the rows of a table's body, with a bar between cells. */
  List<String> rows(String table) {
    return each(table + " tbody tr", "[...element.cells].map(cell => cell.textContent).join('|')");
  }

  void press(String selector) {
    element(selector).sendKeys(Keys.ENTER);
  }

  /** Moves a slider or a menu to a position, counted from 0. */
  void move(String selector, int position) {
    WebElement control = element(selector);
    Keys next = control.getTagName().equals("select") ? Keys.ARROW_DOWN : Keys.ARROW_RIGHT;
    control.sendKeys(Keys.HOME + next.toString().repeat(position));
  }

  /** Presses a button and returns the text of the file that it saves. */
  String save(String button, String name) throws IOException, InterruptedException {
    Path file = downloads.resolve(name);
    press(button);
    Instant limit = Instant.now().plus(Duration.ofMinutes(1));
    while (!(Files.exists(file) && Files.size(file) > 0) && Instant.now().isBefore(limit)) {
      Thread.sleep(20);
    }
    String text = Files.readString(file);
    Files.delete(file);
    return text;
  }

  @Override
  public void close() {
    driver.quit();
    service.stop();
  }
}
